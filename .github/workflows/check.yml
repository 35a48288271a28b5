# The README's four commands on Linux, and on Windows and macOS a build, which fails unless the tests
# have the checksums in tests/checksums.lock. Nothing is uploaded, since a contest's tests are secret.
# actionlint checks this file in .ci/run.
name: check

on: [push, pull_request]

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: cargo run -- build
      - run: cargo test
      - run: cargo run -- validate dist
      - run: cargo run -- verify

  same-tests-elsewhere:
    strategy:
      matrix:
        system: [windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: cargo run --locked -- build
