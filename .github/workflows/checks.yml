# Runs the scripts in .ci, and the tests on each real system. It publishes nothing.
name: Checks

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  # That of rust-version in Cargo.toml. A newer clippy may have new lints.
  RUSTUP_TOOLCHAIN: "1.95.0"

defaults:
  run:
    shell: bash

jobs:
  checks:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          # The library is compared with the commits of its releases.
          fetch-depth: 0
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile default
      # With CI set, the script insists on the public data, which is not in the repository.
      - run: CI='' .ci/run

  cross:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: mamba-org/setup-micromamba@v2
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile default
      - run: rustup target add aarch64-unknown-linux-gnu x86_64-pc-windows-gnu
      - run: .ci/cross
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: dist

  macos:
    runs-on: macos-15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo test --locked
      - run: .ci/release
      - run: |
          pip install --only-binary :all: dist/*.whl
          python -c 'import snndb; print(snndb.read("examples/ingredients.csv").communities())'
      - uses: actions/upload-artifact@v4
        with:
          name: dist-macos
          path: dist

  real-systems:
    needs: cross
    strategy:
      fail-fast: false
      matrix:
        include:
          - system: ubuntu-24.04-arm
            unpack: tar -xzf dist/snndb-*-aarch64-unknown-linux-gnu.tar.gz && mv snndb-*/snndb .
            command: snndb
          - system: windows-2025
            unpack: unzip -j dist/snndb-*.zip '*/snndb.exe'
            command: snndb.exe
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: actions/download-artifact@v4
        with:
          name: dist
          path: dist
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: ${{ matrix.unpack }}
      - run: cargo test --locked
        env:
          SNNDB_TEST_BINARY: ${{ github.workspace }}/${{ matrix.command }}
      - run: |
          pip install --only-binary :all: numpy pandas
          pip install --only-binary :all: --no-index --find-links dist snndb
          python -c 'import snndb; print(snndb.read("examples/ingredients.csv").communities())'
