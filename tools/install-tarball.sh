#!/bin/sh
# Installs the tarball of tools/release.sh into a new library, without link-time optimisation.
# Usage: sh tools/install-tarball.sh FOLDER
set -eu
. "$(dirname "$0")/common.sh"

[ $# -eq 1 ] || fail "Usage: sh tools/install-tarball.sh FOLDER"
[ -f "$tarball" ] || fail "There is no $(basename "$tarball"). Run: sh tools/release.sh"
mkdir -p "$1"
unset OXGREP_TARGET_DIR CARGO_TARGET_DIR
CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
  R CMD INSTALL --library="$1" "$tarball"
