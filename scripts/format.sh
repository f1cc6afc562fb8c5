#!/bin/sh
# `./sorami format`: formats the Java and the dashboard.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/scripts/tools.sh"
cd "$root"
[ $# = 0 ] || fail "format takes no arguments"
need_jdk_and_maven
need_node

mvn --batch-mode --quiet spotless:apply
cd web-ui
[ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --silent
npm run --silent format
