name: Desktop app

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # The peers that the tests run against are Debian's.
    container:
      image: node:22-bookworm
      options: --init --privileged
    steps:
      - uses: actions/checkout@v4
      # It fetches Node for Windows, which the tests run under Wine.
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run

  # Each is built on its own kind of machine, because npm installs only that machine's pseudo-terminal module.
  installers:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: linux-x64, os: ubuntu-24.04, app: /opt/Afterglow/afterglow }
          - { name: linux-arm64, os: ubuntu-24.04-arm, app: /opt/Afterglow/afterglow }
          - { name: mac-arm64, os: macos-15, app: release/mac-arm64/Afterglow.app/Contents/MacOS/Afterglow }
          - { name: mac-x64, os: macos-15-intel, app: release/mac/Afterglow.app/Contents/MacOS/Afterglow }
          - { name: win-x64, os: windows-latest, app: release/win-unpacked/Afterglow.exe }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      AFTERGLOW_APP: ${{ matrix.app }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm run build
      - name: Build the installers
        # A deb must name its home page.
        run: npx electron-builder --publish never -c.extraMetadata.homepage="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - name: Install the deb, and test it under Xvfb
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb ./release/*.deb
          sudo afterglow ports
          xvfb-run npx playwright test test/desktop
      - name: Test the packaged app
        if: runner.os != 'Linux'
        run: npx playwright test test/desktop
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: screenshot-${{ matrix.name }}
          path: test-results/**/*.png
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ matrix.name }}
          if-no-files-found: error
          path: |
            release/*.deb
            release/*.tar.gz
            release/*.dmg
            release/*.exe

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [check, installers]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: installers-*
          merge-multiple: true
      - name: Publish the installers with their checksums
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          sha256sum afterglow-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes afterglow-* SHA256SUMS
