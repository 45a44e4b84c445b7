appId: org.afterglow.terminal
productName: Afterglow
icon: assets/icon.png
artifactName: afterglow-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: assets
files:
  - dist/**
# Every native module ships prebuilt for Node-API, which Electron loads as it is.
npmRebuild: false
asarUnpack:
  - '**/*.node'
  - '**/node_modules/@lydell/**'
# runAsNode stays on, because the app runs its own command line that way. To turn off --inspect would then protect
# nothing, and Playwright needs it to drive the packaged app.
electronFuses:
  enableNodeOptionsEnvironmentVariable: false
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true
fileAssociations:
  - { ext: tek, name: Tektronix plot, mimeType: application/x-tektronix-plot, role: Viewer }
linux:
  # There is no AppImage, because its launcher turns the sandbox off where it would not start, as on Ubuntu 24.04.
  target: [deb, tar.gz]
  executableName: afterglow
  category: System;TerminalEmulator
  maintainer: The Afterglow maintainers
  extraFiles:
    - { from: assets/afterglow.sh, to: bin/afterglow }
deb:
  # A list replaces electron-builder's own, which lacks the last two.
  depends:
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    - libgbm1
    # On Ubuntu 24.04 the older name is virtual, and may bring a stand-in that lacks what Electron calls.
    - libasound2t64 | libasound2
  afterInstall: assets/deb/after-install.sh
  afterRemove: assets/deb/after-remove.sh
mac:
  # Also gnuplot's extension for scripts, so it is claimed only where a claim can be ranked low.
  fileAssociations:
    - { ext: plt, name: Tektronix plot, role: Viewer, rank: Alternate }
  target: dmg
  category: public.app-category.utilities
  # An ad-hoc signature. With none at all, macOS calls a downloaded app damaged and does not offer to open it.
  identity: '-'
  hardenedRuntime: false
  extendInfo:
    NSLocalNetworkUsageDescription: Afterglow connects to computers and terminal servers on your network by telnet and SSH.
win:
  target: nsis
  extraFiles:
    - { from: assets/afterglow.cmd, to: bin/afterglow.cmd }
nsis:
  oneClick: false
  # File associations are registered only by an installation for all users.
  perMachine: true
