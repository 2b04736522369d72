# shellcheck shell=sh
# Sourced by the scripts in tools/: moves to the project's root and names what they share.

cd "$(dirname "$0")/.." || exit
root=$(pwd -P)

# What the scripts make stays here, out of git and out of the user's R library.
build=$root/.build
library=$build/library
# What is slow to fetch, and the same for every clone.
# shellcheck disable=SC2034 # used by the scripts
cache=${XDG_CACHE_HOME:-$HOME/.cache}/oxgrep

PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
LC_ALL=C.UTF-8
OXGREP_TARGET_DIR=${OXGREP_TARGET_DIR:-$build/target}
CARGO_TARGET_DIR=$OXGREP_TARGET_DIR
# Each script compiles once, so what makes a second build quick would only slow the first.
CARGO_INCREMENTAL=${CARGO_INCREMENTAL:-0}
export CARGO_INCREMENTAL PATH LC_ALL OXGREP_TARGET_DIR CARGO_TARGET_DIR

# shellcheck disable=SC2034 # used by the scripts
tarball=$root/oxgrep_$(sed -n 's/^Version: *//p' DESCRIPTION).tar.gz

fail() {
  echo "$*" >&2
  exit 1
}

as_root() {
  if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs the working tree into $library; arguments go to R CMD INSTALL.
# Object files are never reused, because another R may have built in the same folder.
install_tree() {
  mkdir -p "$library"
  R CMD INSTALL --preclean --clean --library="$library" "$@" .
}

# Copies the working tree, less what git ignores, into the folder $1.
copy_tree() {
  mkdir -p "$1"
  git ls-files -z --cached --others --exclude-standard |
    tar --null --files-from=- --ignore-failed-read -cf - | tar -xf - -C "$1"
}
