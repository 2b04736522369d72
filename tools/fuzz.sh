#!/bin/sh
# Fuzzes the parsers with the targets in src/rust/fuzz. Fails on a panic, a hang or runaway memory.
# Usage: sh tools/fuzz.sh [SECONDS [TARGET...]]     (default: 900 seconds for each of the targets)
set -eu
. "$(dirname "$0")/common.sh"

seconds=${1:-900}
# libFuzzer reads 0, and so any word, as no limit.
case $seconds in 0* | *[!0-9]*) fail "Usage: sh tools/fuzz.sh [SECONDS [TARGET...]]" ;; esac
[ $# -eq 0 ] || shift

crate=src/rust/fuzz
work=$build/fuzz
PATH=$PATH:$work/bin
CARGO_TARGET_DIR=$work/target

sh tools/setup.sh build
command -v cargo-fuzz >/dev/null || cargo install --locked --root "$work" cargo-fuzz

# A sanitizer would slow every run and need nightly Rust; tools/valgrind.sh checks the unsafe code.
fuzz() {
  action=$1
  shift
  cargo fuzz "$action" --fuzz-dir "$crate" --sanitizer none --no-trace-compares "$@"
}

# Built first, so that a compiler's error does not pass for a finding.
targets=${*:-$(cargo fuzz list --fuzz-dir "$crate")}
for target in $targets; do fuzz build "$target"; done

findings=
for target in $targets; do
  mkdir -p "$work/corpus/$target" "$work/artifacts"
  # With length control, inputs stay too short to hold a group for minutes.
  fuzz run "$target" "$work/corpus/$target" -- \
    -dict="$crate/tokens.dict" -artifact_prefix="$work/artifacts/$target-" \
    -max_total_time="$seconds" -max_len=256 -len_control=0 -timeout=30 -rss_limit_mb=2048 \
    -print_final_stats=1 || findings="$findings $target"
done

[ -z "$findings" ] || fail "Findings from:$findings. Their inputs are in $work/artifacts."
echo "No findings."
