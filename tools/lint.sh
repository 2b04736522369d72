#!/bin/sh
# Lints all the Rust, R and shell code, tests included, and fails if any linter objects.
# Usage: sh tools/lint.sh [--installed]     (--installed: use the build that tools/test.sh left)
set -eu
. "$(dirname "$0")/common.sh"

sh tools/setup.sh lint
# lintr looks up the package's own functions in its installed namespace.
[ "${1:-}" = --installed ] || install_tree

objections=
lint() {
  name=$1
  shift
  "$@" || objections="$objections $name"
}

for manifest in src/rust/Cargo.toml src/rust/fuzz/Cargo.toml; do
  lint rustfmt cargo fmt --all --check --manifest-path "$manifest"
  lint clippy cargo clippy --quiet --locked --workspace --all-targets \
    --manifest-path "$manifest" -- --deny warnings
done
lint imports sh tools/imports.sh
lint lintr env R_LIBS="$library" Rscript tools/lint.R
lint shellcheck shellcheck --external-sources --source-path=tools --exclude=SC2119 \
  .ci/run cleanup cleanup.win configure configure.win tools/*.sh

[ -z "$objections" ] || fail "Objections from:$objections"
echo "No lints."
