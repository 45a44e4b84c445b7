#!/bin/sh
# In place of electron-builder's own script, which puts Electron itself on the path. It fills in the names in braces.
app='/opt/${sanitizedProductName}'
ln -sf "$app/bin/afterglow" /usr/bin/afterglow

# The sandbox needs user namespaces, or else its helper must be setuid.
if unshare --user true 2>/dev/null; then mode=0755; else mode=4755; fi
chmod "$mode" "$app/chrome-sandbox"

# Ubuntu from 24.04 allows them only to a program with a profile. An older AppArmor cannot read it, and does not need it.
profile=$app/resources/apparmor-profile
if apparmor_status --enabled 2>/dev/null && apparmor_parser --skip-kernel-load "$profile" 2>/dev/null; then
  cp "$profile" /etc/apparmor.d/afterglow
  ischroot || apparmor_parser --replace --write-cache --skip-read-cache /etc/apparmor.d/afterglow
fi
