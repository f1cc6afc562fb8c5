#!/bin/sh
# `./sorami test`: installs what is missing, then runs lint, type checks and all tests.
# With --slow first, the long fault and load tests too. With --quick first, only the tests that need
# no server. Other arguments go to Maven.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/scripts/tools.sh"
cd "$root"
need_jdk_and_maven
need_node

if [ "${1:-}" = --quick ]; then
  shift
  (cd web-ui && npm test --silent)
  exec mvn --batch-mode --no-transfer-progress --threads 2 -Pquick test "$@"
fi

slow=
if [ "${1:-}" = --slow ]; then
  slow=yes
  shift
  set -- -DexcludedGroups= "$@"
fi

find_browser() {
  for name in "${SORAMI_BROWSER:-chromium}" chromium-browser google-chrome \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
    command -v "$name" && return
  done
}

command -v socat >/dev/null || install socat
command -v mosquitto >/dev/null || [ -x /usr/sbin/mosquitto ] || install mosquitto
command -v mosquitto_pub >/dev/null || install mosquitto-clients
command -v xz >/dev/null || install xz-utils
command -v openssl >/dev/null || install openssl
command -v soffice >/dev/null || install libreoffice-calc
command -v faketime >/dev/null || [ -z "$slow" ] || install faketime
# As root, a station is tested from a network namespace of its own.
[ "$(id -u)" != 0 ] || command -v ip >/dev/null || install iproute2
find_browser >/dev/null || install chromium fonts-noto-cjk
SORAMI_BROWSER=$(find_browser)
PLAYWRIGHT_NODEJS_PATH=$(command -v node)
export SORAMI_BROWSER PLAYWRIGHT_NODEJS_PATH PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD=1

(cd web-ui && npm ci --silent && npm run --silent check)

(cd system-tests && npm ci --silent)

# Classes that the launcher built were compiled without the checks.
rm -rf ./*/target/classes ./*/target/test-classes
exec mvn --batch-mode --no-transfer-progress -Pchecks package "$@"
