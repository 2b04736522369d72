#!/bin/sh
# Packs the locked crates as FOLDER/src/rust/vendor.tar.xz, and credits them in FOLDER/inst/AUTHORS.
# Usage: sh tools/vendor.sh FOLDER     (run by tools/release.sh)
set -eu
. "$(dirname "$0")/common.sh"

package=$1
work=$build/vendoring
rm -rf "$work"
mkdir -p "$work" "$package/inst"

cargo vendor --quiet --locked --manifest-path src/rust/Cargo.toml "$work/vendor" >/dev/null
cargo metadata --locked --format-version 1 --manifest-path src/rust/Cargo.toml >"$work/crates.json"
Rscript tools/credits.R "$work/crates.json" >"$package/inst/AUTHORS"

# Only what a build reads is kept, with the licences and the READMEs, which some crates compile in.
for crate in "$work"/vendor/*; do
  (
    cd "$crate"
    rm -rf .github benches ci examples testdata tests CHANGELOG.md Cargo.lock Cargo.toml.orig
    rm -rf src/test_data src/*/test-data
    # cargo would miss the removed files if their checksums stayed.
    checksum=$(sed 's/.*"package":"\([0-9a-f]*\)".*/\1/' .cargo-checksum.json)
    printf '{"files":{},"package":"%s"}' "$checksum" >.cargo-checksum.json
  )
done

tar --sort=name --mtime=2020-01-01 --owner=0 --group=0 --numeric-owner \
  -cf "$work/vendor.tar" -C "$work" vendor
xz --lzma2=preset=9e,dict=32MiB,pb=0 --stdout "$work/vendor.tar" >"$package/src/rust/vendor.tar.xz"
rm -rf "$work"
