#!/bin/sh
# Runs a command with another R, Rust or PCRE2. Its first use installs it.
# Usage: sh tools/with.sh ENVIRONMENT COMMAND...
#   recent-r     the newest R for which conda-forge has testthat, with the suggested packages
#   r-4.3        R 4.3, and so on
#   oldest-rust  the oldest Rust that DESCRIPTION allows
#   pcre2-10.40  that release of PCRE2 in place of R's own, and so on
set -eu
. "$(dirname "$0")/common.sh"

[ $# -ge 2 ] || fail "Usage: sh tools/with.sh ENVIRONMENT COMMAND..."
name=$1
shift
case $name in
  recent-r)
    packages="r-base=4.5 pkg-config r-data.table r-dbplyr r-dplyr r-future r-knitr r-rmarkdown"
    packages="$packages r-roxygen2 r-stringi r-stringr r-testthat r-withr"
    packages="$packages r-arrow r-conflicted r-dtplyr r-pkgload r-readr r-tidyr" ;;
  r-[0-9].[0-9]) packages="r-base=${name#r-} pkg-config" ;;
  oldest-rust) packages="rust=$(sed -n 's/.*rustc (>= \([0-9.]*\)).*/\1/p' DESCRIPTION)" ;;
  pcre2-10.[0-9][0-9]) packages="pcre2=${name#pcre2-}" ;;
  *) fail "Unknown environment '$name': see the top of tools/with.sh." ;;
esac

prefix=$cache/$name
# The list is written last, so an install that broke off, or a changed list, starts afresh.
if [ "$(cat "$prefix/packages.txt" 2>/dev/null)" != "$packages" ]; then
  command -v micromamba >/dev/null || fail "Installing $packages needs micromamba on the PATH."
  echo "Installing into $prefix: $packages"
  rm -rf "$prefix"
  # shellcheck disable=SC2086 # one word a package
  micromamba create --quiet --yes --prefix "$prefix" --override-channels -c conda-forge $packages
  echo "$packages" >"$prefix/packages.txt"
fi

case $name in
  oldest-rust)
    # Only these two, since the C compiler that comes with them would displace R's.
    mkdir -p "$prefix/rust-only"
    for program in cargo rustc; do
      [ -e "$prefix/rust-only/$program" ] || ln -s "../bin/$program" "$prefix/rust-only/$program"
    done
    PATH=$prefix/rust-only:$PATH ;;
  pcre2-*) export LD_PRELOAD="$prefix/lib/libpcre2-8.so.0" ;;
  *)
    PATH=$prefix/bin:$PATH
    unset R_HOME
    # For R CMD check: conda-forge's R adds this flag itself, and has no Bioconductor.
    export _R_CHECK_COMPILATION_FLAGS_KNOWN_=-march=nocona _R_CHECK_FORCE_SUGGESTS_=false ;;
esac
exec "$@"
