let offsetMs = 0;

/** The server's time, in ms since 1970. A wall screen's own clock may be anything. */
export function now() {
  return Date.now() + offsetMs;
}

/** @param {string} serverTime */
export function setServerTime(serverTime) {
  offsetMs = Date.parse(serverTime) - Date.now();
}
