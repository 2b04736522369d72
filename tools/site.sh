#!/bin/sh
# Builds the manual as a website in .build/site, running every example.
# Usage: sh tools/site.sh [--installed]     (--installed: use the build that tools/test.sh left)
set -eu
. "$(dirname "$0")/common.sh"

sh tools/setup.sh site
[ "${1:-}" = --installed ] || install_tree

rm -rf "$build/site"
# Without the option, pkgdown asks CRAN about the package, and fails where there is no network.
R_LIBS=$library Rscript -e 'options(pkgdown.internet = FALSE)' \
  -e 'pkgdown::build_site(preview = FALSE, install = FALSE, new_process = FALSE)'
echo "Open $build/site/index.html"
