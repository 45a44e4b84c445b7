#!/usr/bin/env bash
# Fetches what the two test rigs need beyond installed programs: Debian's kernel, to boot under QEMU, and conda-forge's
# Node for Windows, to run under Wine. It also fetches conda-forge's newest Node, for the serial tests. None is
# installed. They are unpacked into a cache, where the tests look.
set -euo pipefail
rigs=${XDG_CACHE_HOME:-$HOME/.cache}/afterglow-rigs
mkdir -p "$rigs"

if [ ! -d "$rigs/kernel" ]; then
  work=$(mktemp -d "$rigs/fetching.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  package=$(apt-cache depends linux-image-amd64 | awk '$1 == "Depends:" { print $2; exit }')
  (cd "$work" && apt-get download -qq -o APT::Sandbox::User=root "$package")
  dpkg-deb -x "$work"/*.deb "$work/kernel"
  PATH=$PATH:/usr/sbin:/sbin depmod -b "$work/kernel" "${package#linux-image-}"
  mv "$work/kernel" "$rigs/kernel"
fi

if [ ! -f "$rigs/windows-node/node.exe" ]; then
  rm -rf "$rigs/windows-node"
  micromamba create -y -q -p "$rigs/windows-node" -c conda-forge --platform win-64 --no-deps nodejs=20
fi

if [ ! -x "$rigs/newest-node/bin/node" ]; then
  rm -rf "$rigs/newest-node"
  micromamba create -y -q -p "$rigs/newest-node" -c conda-forge 'nodejs>=26.4'
fi
