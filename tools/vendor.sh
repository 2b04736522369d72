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
    rm -rf src/test_data src/*/test-data doc scripts CONTRIBUTING.md DESIGN.md RELEASES.md
    # cargo would miss the removed files if their checksums stayed.
    checksum=$(sed 's/.*"package":"\([0-9a-f]*\)".*/\1/' .cargo-checksum.json)
    printf '{"files":{},"package":"%s"}' "$checksum" >.cargo-checksum.json
  )
done

# R CMD check --as-cran remarks on a tarball of over 5 MB. So out goes the code of features that are
# off, and of systems on which R does not run.
features=$(cargo tree --locked --manifest-path src/rust/Cargo.toml --target all --prefix none \
  --format '{p} ,{f},' | grep '^windows-sys ')
(
  cd "$work/vendor/windows-sys/src/Windows"
  find ./* -depth -type d | while read -r module; do
    feature=$(echo "${module#./}" | tr / _)
    case $features in *",$feature,"*) ;; *) rm -rf "$module" ;; esac
  done
  cd "$work/vendor"
  rm -r bstr/src/unicode zstd-sys/zstd/lib/legacy zstd-sys/zstd/lib/dictBuilder
  rm zstd-sys/src/bindings_*_experimental.rs
  rm -r const-oid/src/db const-oid/src/db.rs encoding_rs/generate-encoding-data.py
  for system in fuchsia qurt solid teeos vxworks wasi unix/aix unix/haiku unix/hurd unix/newlib \
    unix/nto unix/nuttx unix/redox unix/linux_like/android unix/linux_like/l4re; do
    rm -r "libc/src/$system"
  done
  find . -name tests.rs -delete
  for crate in r-efi serde_core serde_derive; do
    rm -r "$crate"/src/*
    : >"$crate/src/lib.rs"
  done
)

tar --sort=name --mtime=2020-01-01 --owner=0 --group=0 --numeric-owner \
  -cf "$work/vendor.tar" -C "$work" vendor
xz --lzma2=preset=9e,dict=32MiB,pb=0,lc=4 --stdout "$work/vendor.tar" >"$package/src/rust/vendor.tar.xz"
rm -rf "$work"
