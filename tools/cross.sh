#!/bin/sh
# Runs clippy for Windows and macOS, and the Rust tests under Wine.
# Usage: sh tools/cross.sh [quick]     (quick: only clippy)
set -eu
. "$(dirname "$0")/common.sh"

windows=x86_64-pc-windows-gnu
macos=aarch64-apple-darwin

sh tools/setup.sh cross
for target in $windows $macos; do
  [ -d "$(rustc --print target-libdir --target "$target")" ] || rustup target add "$target"
done

# extendr reads R's version from these headers.
R_HOME=$(R RHOME)
R_INCLUDE_DIR=$(Rscript -e 'cat(R.home("include"))')
export R_HOME R_INCLUDE_DIR
cd src/rust

clippy() {
  cargo clippy --quiet --locked --workspace --all-targets --target "$1" -- --deny warnings
}
PCRE2_SYS_STATIC=1 clippy $windows
# There is no C compiler for macOS here, and clippy links nothing, so the system's libraries do.
PKG_CONFIG_ALLOW_CROSS=1 PCRE2_SYS_STATIC=0 ZSTD_SYS_USE_PKG_CONFIG=1 clippy $macos
echo "No lints for $windows and $macos."
[ "${1:-}" != quick ] || exit 0

sh "$root/tools/setup.sh" wine
mkdir -p "$build/wine" "$cache"
x86_64-w64-mingw32-gcc -shared -o "$build/wine/bcryptprimitives.dll" "$root/tools/process-prng.c"
# The bridge needs R, and there is none for Windows here.
WINEPREFIX=$cache/wine WINEPATH=$build/wine WINEDEBUG=-all PCRE2_SYS_STATIC=1 \
  CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine \
  cargo test --locked --no-fail-fast --workspace --exclude oxgrep --lib --tests --target $windows
