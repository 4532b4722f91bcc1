name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 180
    container:
      # Its GCC 12 and Clang 14 are the oldest compilers that we support.
      image: debian:12
      # The tests start servers, and something must reap them.
      options: --init
    steps:
      # Without git, the checkout would be an archive with no history.
      - name: Install git
        run: |
          apt-get update -qq
          apt-get install -qq --no-install-recommends git ca-certificates
          git config --system --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v5
        with:
          # `./dev check released` reads the releases from the history.
          fetch-depth: 0
          persist-credentials: false
      - run: .ci/run
