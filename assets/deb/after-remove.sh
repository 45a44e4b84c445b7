#!/bin/sh
# Undoes after-install.sh. In an upgrade, the new package's runs after this.
rm -f /usr/bin/afterglow
if [ -f /etc/apparmor.d/afterglow ]; then
  ischroot || apparmor_parser --remove /etc/apparmor.d/afterglow
  rm /etc/apparmor.d/afterglow
fi
