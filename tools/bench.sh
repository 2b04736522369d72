#!/bin/sh
# Runs the benchmarks, which take about twenty minutes. Nothing else should be running.
# Usage: sh tools/bench.sh [SELECTION | everyday | cliffs [SECONDS] [SEED] [FILE.rds ...]]
#        sh tools/bench.sh files [JOBS | scaling [GB]] (see tools/bench/files.R)
#        sh tools/bench.sh names | stringr | single-values     (see those files in tools/bench)
# With no SELECTION (see tools/bench/run.R), it renews the figures of the performance vignette.
# `cliffs` hunts for calls that are slower than base R's (see tools/bench/cliffs.R).
set -eu
. "$(dirname "$0")/common.sh"

sh tools/setup.sh bench
install_tree
export R_LIBS="$library"
if [ "${1:-}" = files ]; then
  shift
  Rscript tools/bench/files.R "$@"
elif [ "${1:-}" = names ] || [ "${1:-}" = stringr ] || [ "${1:-}" = single-values ]; then
  Rscript "tools/bench/$1.R"
elif [ "${1:-}" = everyday ]; then
  Rscript tools/bench/everyday.R "" vignettes/everyday.csv
elif [ "${1:-}" = cliffs ]; then
  shift
  Rscript tools/bench/cliffs.R "$@"
elif [ $# -gt 0 ]; then
  Rscript tools/bench/run.R "$1"
else
  Rscript tools/bench/everyday.R "" vignettes/everyday.csv
  Rscript tools/bench/run.R "" vignettes/timings.csv
  Rscript tools/bench/scaling.R
fi
