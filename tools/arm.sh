#!/bin/sh
# Builds for 64-bit ARM Linux, and runs the result under emulation, where timings mean nothing.
# Usage: sh tools/arm.sh [STEP...]     (by default all but the first)
#   quick     the core's tests of the vector routines
#   core      all the Rust tests
#   counts    prints the instructions that each vector routine takes for each byte
#   install   installs the package with an ARM R, in .build/arm
#   compare   tools/compare.sh on that package, if there is a ../shared
#   tests     the R tests on that package, less those that need more than testthat and withr
set -eu
. "$(dirname "$0")/common.sh"

target=aarch64-unknown-linux-gnu
emulator="qemu-aarch64 -L /usr/aarch64-linux-gnu"
arm_r=$cache/arm-r

sh tools/setup.sh arm
[ -d "$(rustc --print target-libdir --target $target)" ] || rustup target add $target
export CARGO_BUILD_TARGET=$target
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="$emulator"

cargo_for_arm() {
  command=$1
  shift
  cargo "$command" --quiet --locked --manifest-path src/rust/Cargo.toml "$@"
}

# With one instruction in each translated block, the emulator logs a line for each that it runs.
count_instructions() {
  one_by_one=-singlestep
  if qemu-aarch64 -h | grep -q one-insn-per-tb; then one_by_one=-one-insn-per-tb; fi
  $emulator $one_by_one -d exec,nochain "$@" 2>&1 | grep -c '^Trace'
}

print_counts() {
  cargo_for_arm build --release --package oxgrep-core --example vector_routines
  program=$CARGO_TARGET_DIR/$target/release/examples/vector_routines
  bytes=$($emulator "$program" | sed -n 1p)
  echo "Instructions for each byte:"
  for routine in $($emulator "$program" | tail -n +2); do
    once=$(count_instructions "$program" "$routine" 1)
    twice=$(count_instructions "$program" "$routine" 2)
    awk "BEGIN { printf \"%6.2f  %s\n\", ($twice - $once) / $bytes, \"$routine\" }"
  done
}

# The kernel may not know how to start an ARM program, so a script takes the place of each of R's.
install_arm_r() {
  [ ! -d "$arm_r/emulated" ] || return 0
  command -v micromamba >/dev/null || fail "Installing an ARM R needs micromamba on the PATH."
  rm -rf "$arm_r"
  CONDA_OVERRIDE_GLIBC=2.36 micromamba create --quiet --yes --prefix "$arm_r" \
    --platform linux-aarch64 --override-channels -c conda-forge r-base=4.5 r-testthat r-withr
  for program in "$arm_r/lib/R/bin/exec/R" "$arm_r/lib/R/bin/Rscript"; do
    mv "$program" "$program.arm"
    printf '#!/bin/sh\nexec %s "%s.arm" "$@"\n' "$emulator" "$program" >"$program"
    chmod +x "$program"
  done
  ln -sf "$(command -v sed)" "$arm_r/bin/sed"
  echo "CC = aarch64-linux-gnu-gcc" >"$arm_r/Makevars"
  mkdir "$arm_r/emulated"
  ln -s ../lib/R/bin/R ../lib/R/bin/Rscript "$arm_r/emulated"
}

with_arm_r() {
  install_arm_r
  mkdir -p "$build/arm"
  env -u R_HOME PATH="$arm_r/emulated:$PATH" R_MAKEVARS_USER="$arm_r/Makevars" \
    R_LIBS="$build/arm" NOT_CRAN=true TESTTHAT_PARALLEL=false OXGREP_EMULATED=true "$@"
}

[ $# -gt 0 ] || set -- core counts install compare tests
for step in "$@"; do
  echo "== ARM: $step"
  case $step in
    quick)
      CARGO_PROFILE_TEST_OPT_LEVEL=0 cargo_for_arm test --package oxgrep-core --test core -- \
        bytes:: lanes:: vector ;;
    core) cargo_for_arm test --no-fail-fast --workspace --exclude oxgrep --lib --tests ;;
    counts) print_counts ;;
    install)
      # From a copy, so that a build for this machine can go on in the working tree.
      rm -rf "$build/arm-source"
      copy_tree "$build/arm-source"
      with_arm_r R CMD INSTALL --no-docs "$build/arm-source" ;;
    compare) if [ -f ../shared/compare.R ]; then with_arm_r sh tools/compare.sh; fi ;;
    tests) with_arm_r Rscript tools/test.R ;;
    *) fail "Unknown step '$step': see the top of tools/arm.sh." ;;
  esac
done
