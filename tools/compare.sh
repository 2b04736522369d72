#!/bin/sh
# Replays the recorded calls of ../shared under base R, stringr, tidyr and readr, and under the oxgrep
# that R_LIBS finds first.
# Fails if a call differs, or if too few are answered in Rust.
# Usage: sh tools/compare.sh
set -eu
. "$(dirname "$0")/common.sh"

log=$(mktemp)
trap 'rm -f "$log"' EXIT
status=0
Rscript -e 'cat(R.version.string, "with oxgrep from", find.package("oxgrep"), "\n")'
Rscript ../shared/compare.R >"$log" || status=$?
# The layers, where their packages are installed. Not every version of R has them.
has_layers=$(Rscript -e 'cat(all(c("dplyr", "readr", "tidyr") %in% .packages(TRUE)))')
if [ "$has_layers" = TRUE ]; then
  Rscript -e 'cat("The layers, on stringr", format(packageVersion("stringr")), "\n")' >>"$log"
  Rscript ../shared/layers/compare.R >>"$log" || status=$?
  Rscript tools/layers-with-others.R >>"$log" || status=$?
else
  echo "Without dplyr, readr and tidyr, the layers are not compared." >>"$log"
fi
cat "$log"
[ "$status" -eq 0 ] || fail "The comparison with the originals failed."

require_native() {
  share=$(sed -n "s/^$1: .* 0 differ, \([0-9.]*\)% native$/\1/p" "$log")
  awk -v share="${share:-0}" -v least="$2" 'BEGIN { exit share < least }' ||
    fail "$1: ${share:-0}% of the calls are native, but $2% must be."
}

require_native tutorials.R 100
require_native real-calls.rds 98
require_native pcre-suite.rds 95
require_native posix-suite.rds 60
require_native edges.R 50
[ "$has_layers" = FALSE ] || require_native stringr-real.rds 97
