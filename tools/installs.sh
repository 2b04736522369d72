#!/bin/sh
# Tries every way of installing, outside the checkout: the tarball of tools/release.sh, and the
# last commit as a clone and through remotes; and the messages for a missing or old Rust.
# Usage: sh tools/installs.sh
set -eu
. "$(dirname "$0")/common.sh"

[ -f "$tarball" ] || fail "There is no $(basename "$tarball"). Run: sh tools/release.sh"
sh tools/setup.sh installs
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
git clone --quiet "$root" clone
mkdir empty
unset CARGO_TARGET_DIR
# The builds from git share their compiled crates.
OXGREP_TARGET_DIR=$work/target

reject() {
  cat log >&2
  fail "FAILED: $*"
}

# installs TITLE COMMAND...
installs() {
  title=$1
  shift
  rm -rf library
  mkdir library
  R_LIBS=$work/library "$@" >log 2>&1 || reject "$title"
  Rscript -e 'library(oxgrep, lib.loc = "library", warn.conflicts = FALSE)' \
    -e 'stopifnot(identical(gsub("(?<=a)b+", "-", "abb b", perl = TRUE), "a- b"))' >>log 2>&1 ||
    reject "$title: the package does not work"
  # The bundled copy must neither ask for PCRE2's symbols nor offer them.
  if nm --dynamic library/oxgrep/libs/oxgrep.so | grep -q ' pcre2_'; then
    reject "$title: it shares symbols with R's PCRE2"
  fi
  echo "ok: $title ($(du -sk library/oxgrep | cut -f1) kB installed)"
}

has_vignettes() {
  Rscript -e 'options(warn = 2); invisible(vignette("oxgrep", "oxgrep", lib.loc = "library"))' \
    >>log 2>&1 || reject "$title: there are no vignettes"
}

# refuses TITLE MESSAGE, with no Rust but what is in bin/
refuses() {
  if env PATH="$work/bin" HOME="$work/empty" CARGO_HOME="$work/empty" \
    R CMD INSTALL --library=empty "$tarball" >log 2>&1; then
    reject "$1: it installed"
  fi
  grep -q "oxgrep needs Rust .* $2" log || reject "$1: the message is missing"
  echo "ok: $1"
}

mkdir bin
ln -s /usr/bin/* bin/
ln -sf "$(command -v R)" bin/R
rm -f bin/cargo bin/rustc
refuses "no Rust" "found no working cargo"
for program in cargo rustc; do
  printf '#!/bin/sh\necho %s 1.63.0\n' "$program" >"bin/$program"
  chmod +x "bin/$program"
done
refuses "old Rust" "found only cargo 1.63.0"

# A network namespace of its own leaves the build no network.
installs "the tarball, offline" \
  env -u OXGREP_TARGET_DIR unshare --map-root-user --net R CMD INSTALL "$tarball"
has_vignettes
installs "a clone" R CMD INSTALL clone
installs "R CMD build in a clone" \
  sh -c 'cd clone && R CMD build . && R CMD INSTALL oxgrep_*.tar.gz'
has_vignettes
installs "remotes::install_git()" \
  Rscript -e "remotes::install_git('file://$work/clone', build_vignettes = TRUE)"
has_vignettes
