# Shared by the launcher and the commands in this folder.

fail() {
  echo "sorami: $1" >&2
  exit 1
}

need_jdk_and_maven() {
  javac=${JAVA_HOME:+$JAVA_HOME/bin/}javac
  command -v "$javac" >/dev/null || fail "javac was not found; install a JDK, version 17 or later"
  major=$("$javac" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
  [ "${major:-0}" -ge 17 ] || fail "javac is older than 17; install a JDK, version 17 or later"
  command -v mvn >/dev/null || fail "mvn was not found; install Maven 3.8 or later"
}

install() {
  sudo=
  [ "$(id -u)" = 0 ] || sudo='sudo -n'
  echo "Installing $*" >&2
  { command -v apt-get >/dev/null && $sudo apt-get update -qq &&
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null; } ||
    fail "$* is needed, and could not be installed; install it and try again"
}

need_node() {
  command -v npm >/dev/null || install nodejs npm
}
