#!/bin/sh
# Runs all the Rust and R tests, after installing whatever they need.
# Usage: sh tools/test.sh
set -eu
. "$(dirname "$0")/common.sh"

sh tools/setup.sh test
mkdir -p "$build"
rm -f "$build/tests-broke"

# A pipe hides the status of its first command, so a failure leaves a file instead.
logged() {
  { "$@" 2>&1 || touch "$build/tests-broke"; } | tee -a "$build/tests.log"
}

: >"$build/tests.log"
# The bridge is tested from R.
logged cargo test --locked --no-fail-fast --manifest-path src/rust/Cargo.toml \
  --workspace --exclude oxgrep
install_tree
logged env R_LIBS="$library" NOT_CRAN=true Rscript tools/test.R

broke=0
[ ! -e "$build/tests-broke" ] || broke=1
awk -v broke="$broke" '
  /^test result: / { passed += $4; failed += $6 }
  /^R tests: / { passed += $3; failed += $5 }
  END {
    # A run that crashed or did not compile has counted nothing.
    if (broke && !failed) failed = 1
    printf "%d passed, %d failed\n", passed, failed
    exit failed > 0
  }' "$build/tests.log"
