#!/bin/sh
# Installs, with apt, whatever is missing for the named jobs. Rust is taken as given.
# Usage: sh tools/setup.sh JOB...
# Jobs: build, test, check, document, lint, manual, site, installs, valgrind, bench, cross, wine, arm
set -eu
. "$(dirname "$0")/common.sh"

packages_for() {
  case $1 in
    build) echo r-base-dev libpcre2-dev pkg-config xz-utils ca-certificates ;;
    test)
      packages_for build
      echo acl attr locales r-bioc-biocgenerics r-bioc-iranges r-cran-data.table r-cran-dbplyr \
        r-cran-dplyr r-cran-dtplyr r-cran-future r-cran-knitr r-cran-readr r-cran-rmarkdown \
        r-cran-pkgload r-cran-roxygen2 r-cran-stringi r-cran-stringr r-cran-testthat r-cran-tidyr \
        r-cran-withr pandoc ;;
    check) packages_for test; echo devscripts file git qpdf r-cran-jsonlite ;;
    document) packages_for build; echo git r-cran-roxygen2 ;;
    lint) packages_for build; echo r-cran-lintr shellcheck ;;
    manual) echo texinfo texlive-fonts-recommended texlive-latex-recommended ;;
    site) packages_for build; echo pandoc r-cran-future r-cran-pkgdown r-cran-stringr ;;
    installs) packages_for build; echo git pandoc r-cran-knitr r-cran-remotes r-cran-rmarkdown ;;
    valgrind) packages_for build; echo valgrind ;;
    bench)
      packages_for build
      echo fortunes-de fortunes-ru r-cran-janeaustenr r-cran-readr r-cran-stringr r-cran-tidyr \
        ripgrep zstd unicode-data wamerican ;;
    cross) packages_for build; echo gcc-mingw-w64-x86-64-posix libzstd-dev ;;
    wine) echo wine wine64 ;;
    arm) echo gcc-aarch64-linux-gnu libc6-dev-arm64-cross make qemu-user ;;
    *) fail "Unknown job '$1': see the top of tools/setup.sh." ;;
  esac
}

install_missing() {
  missing=
  for package in "$@"; do
    status=$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null || true)
    [ "$status" = installed ] || missing="$missing $package"
  done
  [ -n "$missing" ] || return 0
  echo "Installing:$missing"
  # One unreachable third-party source fails the update, though Debian's own lists arrived.
  as_root apt-get update -qq || echo "Some package lists are out of date; going on." >&2
  # shellcheck disable=SC2086 # one word a package
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends $missing
}

# Lists the locale in /etc/locale.gen, so that an upgrade of the C library keeps it.
ensure_locale() {
  [ "$(LC_ALL=$1 locale charmap 2>/dev/null)" != "$2" ] || return 0
  echo "$1 $2" | as_root tee -a /etc/locale.gen >/dev/null
  as_root locale-gen --keep-existing
}

wanted=$(for job in "$@"; do packages_for "$job"; done)
if ! command -v apt-get >/dev/null; then
  printf 'No apt here, so assuming that the equivalents of these are installed:\n%s\n' "$wanted"
  exit 0
fi
# shellcheck disable=SC2086 # one word a package
install_missing $wanted

case $wanted in *locales*)
  ensure_locale en_US.UTF-8 UTF-8
  ensure_locale en_US.ISO-8859-1 ISO-8859-1
esac
