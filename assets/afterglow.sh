#!/bin/sh
# The command line of the installed app. As Node, Electron needs no sandbox, which it would refuse to start as root.
app=$(dirname "$(readlink -f "$0")")/..
ELECTRON_RUN_AS_NODE=1 exec "$app/afterglow" "$app/resources/app.asar/dist/afterglow.js" "$@"
