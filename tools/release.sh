#!/bin/sh
# Leaves oxgrep_<version>.tar.gz in the project's root, with the crates vendored and credited.
# Usage: sh tools/release.sh
set -eu
. "$(dirname "$0")/common.sh"

sh tools/setup.sh check
stage=$build/release
rm -rf "$stage" "$tarball"
copy_tree "$stage"
sh tools/vendor.sh "$stage"

# R CMD build compiles the package only to run its vignettes, which need no optimisation. In the
# kept target directory, the vendored crates would displace the ones compiled already.
env -u OXGREP_TARGET_DIR DEBUG=1 CARGO_PROFILE_DEV_DEBUG=0 R CMD build "$stage"
rm -rf "$stage"
echo "Wrote $(basename "$tarball"), $(($(wc -c <"$tarball") / 1024)) kB."
