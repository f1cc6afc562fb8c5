package sorami.edge.uplink;

/** Decides how fast backlog may go, so that it never stands in front of live bursts. */
final class BacklogPace {
  /** Well inside a station's quota: a throttled connection would hold live bursts up too. */
  private static final int MOST_PER_SECOND = 4000;

  private static final int LEAST_WINDOW = 8;
  private static final int MOST_WINDOW = 1000;

  /** An acknowledgement slower than this means that the link is queueing. */
  private static final long QUEUEING_MS = 400;

  private int window = 64;
  private int inFlight;
  private double allowance;
  private long allowedAtMs;

  /** Whether one more may be sent now. If so, {@link #answered} must follow. */
  synchronized boolean tryTake(long nowMs) {
    allowance =
        Math.min(
            MOST_PER_SECOND / 20.0,
            allowance + Math.max(0, nowMs - allowedAtMs) * MOST_PER_SECOND / 1000.0);
    allowedAtMs = nowMs;
    if (allowance < 1 || inFlight >= window) {
      return false;
    }
    allowance--;
    inFlight++;
    return true;
  }

  synchronized void answered(long tookMs) {
    inFlight--;
    window =
        tookMs > QUEUEING_MS
            ? Math.max(LEAST_WINDOW, window - 1)
            : Math.min(MOST_WINDOW, window + 1);
  }
}
