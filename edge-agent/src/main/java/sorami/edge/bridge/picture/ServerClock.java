package sorami.edge.bridge.picture;

/**
 * The server's time, reckoned so that delay on the way cannot set it back. docs/api.md has the
 * method.
 */
final class ServerClock {
  private static final long CONNECTING_MS = 1000;

  private long offsetMs = Long.MIN_VALUE;

  /**
   * The first message of a connection shows a link that is slow from the start, and a clock that
   * was set back.
   */
  void connected(long saidMs, long begunMs) {
    long mostMs = saidMs - begunMs;
    offsetMs = Math.max(mostMs - CONNECTING_MS, Math.min(offsetMs, mostMs));
  }

  void heard(long saidMs, long monotonicMs) {
    offsetMs = Math.max(offsetMs, saidMs - monotonicMs);
  }

  long at(long monotonicMs) {
    return offsetMs == Long.MIN_VALUE ? 0 : monotonicMs + offsetMs;
  }
}
