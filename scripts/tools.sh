# Shared by the launcher and the test command.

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
