#!/bin/sh
# Compares the installed oxgrep with a base R that has an old PCRE2, whose JIT has faults.
# Usage: sh tools/old-pcre2.sh [RELEASE] [PATTERNS]     (by default 10.40 and 3000)
# R_LIBS names the library; by default it is that of tools/test.sh.
set -eu
. "$(dirname "$0")/common.sh"

release=${1:-10.40}
export R_LIBS="${R_LIBS:-$library}" NOT_CRAN=true TESTTHAT_PARALLEL=false

old_r() {
  sh tools/with.sh "pcre2-$release" Rscript "$@"
}

old_r -e "stopifnot(startsWith(extSoftVersion()[['PCRE']], '$release'))" \
  -e 'testthat::test_dir("tests/testthat", filter = "pcre-releases", reporter = "summary",' \
  -e '  package = "oxgrep", load_package = "installed")'
old_r tools/long-columns.R "${2:-3000}"
