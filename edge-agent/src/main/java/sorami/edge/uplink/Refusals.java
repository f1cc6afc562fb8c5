package sorami.edge.uplink;

/** Decides when the broker's refusals of a station's credentials are meant to last. */
final class Refusals {
  /** A new account takes a moment to reach every broker. */
  private static final int TO_BE_SURE = 2;

  /** A restarted broker can refuse everybody until the platform has made the accounts again. */
  private static final long RESTART_MS = 30_000;

  private int inARow;
  private long firstAtMs;
  private long lastAtMs;
  private boolean mayBeRestarting;

  synchronized void acknowledged() {
    inARow = 0;
    mayBeRestarting = true;
  }

  synchronized void unreachable() {
    mayBeRestarting = true;
  }

  synchronized void refused(long monotonicMs) {
    if (inARow++ == 0) {
      firstAtMs = monotonicMs;
    }
    lastAtMs = monotonicMs;
  }

  /** Whether one has come since the last acknowledgement. */
  synchronized boolean any() {
    return inARow > 0;
  }

  synchronized boolean areFinal() {
    return inARow >= TO_BE_SURE && (!mayBeRestarting || lastAtMs - firstAtMs >= RESTART_MS);
  }
}
