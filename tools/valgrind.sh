#!/bin/sh
# Runs tools/valgrind.R under valgrind, with the oxgrep that R_LIBS finds first, or else the one
# that tools/test.sh left. Fails on a memory error or a definite leak from oxgrep.
# Usage: sh tools/valgrind.sh
set -eu
. "$(dirname "$0")/common.sh"

sh tools/setup.sh valgrind
mkdir -p "$build"
log=$build/valgrind.log

# Fair scheduling, or a worker thread can starve the main one.
R_LIBS=${R_LIBS:-$library} R --vanilla --no-echo --file=tools/valgrind.R --debugger=valgrind \
  --debugger-args="--log-file=$log --fair-sched=yes --num-callers=30 --error-limit=no \
    --track-origins=yes --leak-check=full --show-leak-kinds=definite \
    --suppressions=tools/valgrind.supp"
grep -q 'ERROR SUMMARY' "$log" || fail "Valgrind did not finish: see $log."

# Base R's own engines leak and read uninitialised values when a call is handed to them. So those
# two kinds count only if oxgrep is in the report, which has the stack of the allocation too.
if sed 's/^==[0-9]*== *//' "$log" |
  awk -v RS= '/(Invalid|Mismatched) / || /\nat 0x/ && /oxgrep/' | grep .; then
  fail "Valgrind found faults: see $log."
fi
echo "Clean under valgrind."
