#!/bin/sh
# Checks the tarball of tools/release.sh as CRAN would, and fails on any finding but the two notes
# that cran-comments.md explains.
# Usage: sh tools/check.sh [--manual]     (--manual: build the PDF manual too, which needs TeX)
# The package stays installed in .build/check/oxgrep.Rcheck.
set -eu
. "$(dirname "$0")/common.sh"

[ -f "$tarball" ] || fail "There is no $(basename "$tarball"). Run: sh tools/release.sh"
sh tools/setup.sh check
rm -rf "$build/check"
mkdir -p "$build/check"
cd "$build/check"

# Compile from nothing, as CRAN does.
unset OXGREP_TARGET_DIR CARGO_TARGET_DIR
# These two ask CRAN and a time server.
export _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false
R CMD check --as-cran --no-manual "$tarball"
Rscript "$root/tools/check-notes.R" oxgrep.Rcheck/00check.log

if [ "${1:-}" = --manual ]; then
  sh "$root/tools/setup.sh" manual
  # R's default typewriter font would bring a gigabyte of other fonts with it.
  R_RD4PDF=times,hyper R CMD Rd2pdf --no-preview --output=oxgrep.pdf oxgrep.Rcheck/00_pkg_src/oxgrep
fi
