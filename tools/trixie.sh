#!/bin/sh
# Runs a command under Debian 13's R 4.5, in a chroot that is made on first use and then kept.
# Usage: sh tools/trixie.sh COMMAND [ARGUMENT...]     (OXGREP_CHROOT moves the chroot)
#
# The command starts in the project's root, which has the same path inside, as has ../shared.
# .build/ is the chroot's own, because what is built for one R does not suit the other.
# The mounts exist only in the command's own mount namespace. From outside the chroot is a plain
# folder, so removing it can never reach the project or the toolchain.
set -eu
. "$(dirname "$0")/common.sh"

chroot_dir=${OXGREP_CHROOT:-/var/tmp/oxgrep-trixie}

debian_mirror() {
  # shellcheck disable=SC2016 # apt's placeholder, not the shell's
  apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Identifier: Packages' | head -n 1
}

create() {
  sh tools/setup.sh chroot
  [ -n "$(debian_mirror)" ] || as_root apt-get update -qq || true
  mirror=$(debian_mirror)
  [ -n "$mirror" ] || fail "apt's sources name no Debian mirror to make the chroot from."
  as_root unshare --mount debootstrap --variant=minbase trixie "$chroot_dir" "$mirror"
  as_root touch "$chroot_dir/.complete"
}

# bind SOURCE PATH_INSIDE [MOUNT_OPTIONS]
bind() {
  mkdir -p "$chroot_dir$2"
  mount --rbind -o "${3:-rw}" "$1" "$chroot_dir$2"
}

enter() {
  toolchain=$1 cargo_home=$2
  shift 2
  own_build=$chroot_dir/var/cache/oxgrep$root
  mkdir -p "$own_build"
  cp /etc/resolv.conf /etc/hosts "$chroot_dir/etc/"
  bind /proc /proc
  bind /dev /dev
  bind "$toolchain" /opt/rust ro
  bind "$cargo_home" /opt/cargo
  bind "$root" "$root"
  bind "$own_build" "$build"
  [ ! -d ../shared ] || bind ../shared "$(dirname "$root")/shared" ro
  exec chroot "$chroot_dir" env -i --chdir="$root" HOME=/root LC_ALL=C.UTF-8 TERM="${TERM:-dumb}" \
    PATH=/opt/rust/bin:/usr/sbin:/usr/bin CARGO_HOME=/opt/cargo CARGO_NET_OFFLINE=true \
    R_LIBS="$library" sh -c 'sh tools/setup.sh check >&2 && exec "$@"' sh "$@"
}

[ $# -gt 0 ] || fail "Usage: sh tools/trixie.sh COMMAND [ARGUMENT...]"
if [ "$1" = --enter ]; then
  shift
  [ "$(readlink /proc/self/ns/mnt)" != "$1" ] || fail "Refusing to mount in the caller's namespace."
  shift
  enter "$@"
fi

[ -e "$chroot_dir/.complete" ] || create
mkdir -p "$build"
# The chroot lacks this machine's proxy and certificate settings, so its cargo works offline.
[ ! -f src/rust/Cargo.lock ] || cargo fetch --quiet --locked --manifest-path src/rust/Cargo.toml
as_root env OXGREP_CHROOT="$chroot_dir" unshare --mount --propagation private \
  sh tools/trixie.sh --enter "$(readlink /proc/self/ns/mnt)" \
  "$(rustc --print sysroot)" "${CARGO_HOME:-$HOME/.cargo}" "$@"
