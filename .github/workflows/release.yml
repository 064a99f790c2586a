# Builds and tests the libraries on each platform, packs them, and on a tag drafts a release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

defaults:
  run:
    shell: bash

jobs:
  stage:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {runner: ubuntu-24.04, platform: x86_64-unknown-linux-gnu, flags: --portable}
          - {runner: ubuntu-24.04-arm, platform: aarch64-unknown-linux-gnu, flags: --portable --no-godot}
          - {runner: windows-2025, platform: x86_64-pc-windows-msvc}
          - {runner: macos-15, platform: aarch64-apple-darwin}
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - name: Build
        run: scripts/stage ${{ matrix.flags }} ${{ matrix.platform }}
      - name: Hold the library to the golden checksums
        run: |
          cmake -S tests/c -B build -DQUESTLOOM_PREBUILT="$(cd target/stage/* && { pwd -W 2>/dev/null || pwd; })"
          cmake --build build --config Release
          ctest --test-dir build --build-config Release --output-on-failure
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: target/stage/${{ matrix.platform }}

  package:
    needs: stage
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - uses: actions/download-artifact@v4
        with:
          path: target/stage
      - run: scripts/package --staged
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: out/packages
      - if: github.ref_type == 'tag'
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" --draft --generate-notes out/packages/*
