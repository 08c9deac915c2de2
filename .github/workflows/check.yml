# Runs the whole check on Debian, and keeps what a user would download.
name: check

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container:
      image: debian:12 # The manual's figures are for its avr-gcc.
      options: --init
    timeout-minutes: 45
    steps:
      - name: Install what the next two steps need
        run: |
          apt-get update -qq
          apt-get install -qq --yes --no-install-recommends ca-certificates git

      - uses: actions/checkout@v4
        with:
          persist-credentials: false

      - name: Install micromamba, with which the lint installs actionlint
        uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none

      - name: Check
        run: toolchain/check

      - name: Package
        run: |
          toolchain/build
          cd build && cpack

      - name: Keep the ZIP
        uses: actions/upload-artifact@v4
        with:
          name: zip
          path: build/sweeper-*.zip
          if-no-files-found: error

      - name: Keep the page
        uses: actions/upload-artifact@v4
        with:
          name: playground
          path: build/playground.html
          if-no-files-found: error

      - name: Keep the Debian package
        uses: actions/upload-artifact@v4
        with:
          name: deb
          path: build/sweeper_*.deb
          if-no-files-found: error
