# R CMD check with all the R tests, and the Rust tests, on the systems that .ci/run cannot reach.
name: check

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    name: ${{ matrix.os }}, R ${{ matrix.r }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        # macos-latest has an ARM processor.
        os: [windows-latest, macos-latest, ubuntu-latest]
        # The current R, and the oldest that DESCRIPTION allows.
        r: [release, "4.2"]
    defaults:
      run:
        shell: bash
    env:
      GITHUB_PAT: ${{ github.token }}
      NOT_CRAN: "true"
    steps:
      # Some tests compare files byte for byte.
      - name: Keep line ends as they are
        run: git config --global core.autocrlf false

      - uses: actions/checkout@v4

      - name: Install Rust
        run: |
          rustup toolchain install stable --profile minimal --no-self-update
          rustup default stable
          if [ "$RUNNER_OS" = Windows ]; then rustup target add x86_64-pc-windows-gnu; fi

      - name: Run the Rust tests
        if: matrix.r == 'release'
        working-directory: src/rust
        env:
          CARGO_TARGET_DIR: ${{ runner.temp }}/target
        # The bridge is tested from R.
        run: cargo test --locked --no-fail-fast --workspace --exclude oxgrep

      - uses: r-lib/actions/setup-pandoc@v2

      - uses: r-lib/actions/setup-r@v2
        with:
          r-version: ${{ matrix.r }}
          use-public-rspm: true

      - uses: r-lib/actions/setup-r-dependencies@v2
        with:
          extra-packages: any::rcmdcheck
          needs: check

      # A checkout has no vendored crates, and the check would warn of cargo downloading them.
      - name: Fetch the crates
        working-directory: src/rust
        run: cargo fetch --locked

      - uses: r-lib/actions/check-r-package@v2
        with:
          args: 'c("--no-manual", "--as-cran")'
          error-on: '"warning"'
          upload-snapshots: true
