#!/bin/sh
# Installs oxgrep, and R itself if need be, then times a script and cleans a messy table with it.
# Usage: sh tools/demo.sh
set -eu
. "$(dirname "$0")/common.sh"

sh tools/setup.sh build
# Only root can write to the site library, and R does not make a personal one unasked.
Rscript -e 'if (file.access(.libPaths()[[1]], 2) != 0) {
  dir.create(Sys.getenv("R_LIBS_USER"), recursive = TRUE, showWarnings = FALSE)
}'
R CMD INSTALL --preclean --clean .
Rscript tools/demo.R
