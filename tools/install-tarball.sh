#!/bin/sh
# Installs the tarball of tools/release.sh into a new library, quickly and so without optimisation.
# Usage: sh tools/install-tarball.sh FOLDER
set -eu
. "$(dirname "$0")/common.sh"

[ $# -eq 1 ] || fail "Usage: sh tools/install-tarball.sh FOLDER"
[ -f "$tarball" ] || fail "There is no $(basename "$tarball"). Run: sh tools/release.sh"
mkdir -p "$1"
unset OXGREP_TARGET_DIR CARGO_TARGET_DIR
DEBUG=1 CARGO_PROFILE_DEV_DEBUG=0 R CMD INSTALL --library="$1" "$tarball"
