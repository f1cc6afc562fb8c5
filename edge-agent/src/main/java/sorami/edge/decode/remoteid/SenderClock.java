package sorami.edge.decode.remoteid;

import sorami.core.fix.FixTimes;
import sorami.core.proto.Reception;
import sorami.edge.decode.FrozenTime;
import sorami.edge.decode.Moment;

/** What one sender's times are worth. */
final class SenderClock {
  private static final long TICK_MS = 900;
  private static final long STRANGE_MS = 10_000;

  /** A sender makes a new location at least this often. */
  private static final long STILL_MS = 3000;

  /** GPS time has no leap seconds. */
  private static final int GPS_AHEAD_MS = 18_000;

  private static final long LONGEST_ON_THE_WAY_MS = 1500;

  private final FrozenTime time = new FrozenTime(TICK_MS);
  private long stillMs;
  private boolean neverRight;
  private boolean onGpsTime;

  void hear(Location location, Moment heard) {
    if (location.tenths() == 0 || heard.guessed()) {
      return;
    }
    time.hear(location.tenths(), location.position(), heard);
    stillMs = heard.ms() - time.sinceMs();
    long aheadMs = aheadMs(location, time.sinceMs());
    neverRight = !time.hasRun() && Math.abs(aheadMs) >= STRANGE_MS;
    onGpsTime =
        Math.abs(aheadMs - GPS_AHEAD_MS) <= (onGpsTime ? STRANGE_MS : LONGEST_ON_THE_WAY_MS);
  }

  /** False while a strange time has neither run nor stood still for long enough. */
  boolean isKnown(Location location) {
    return !neverRight || time.isFrozenAt(location.tenths()) || stillMs >= STILL_MS;
  }

  /**
   * A time that has never been right and never moves is frozen even on a sender that stands still.
   * One that was right, and then stops together with the position, marks a fix that is growing old.
   */
  void date(Reception.Builder reception, Location location) {
    boolean frozen = time.isFrozenAt(location.tenths()) || (neverRight && stillMs >= TICK_MS);
    if (location.tenths() != 0 && !frozen) {
      reception
          .setMsOfUtcHour(location.tenths() * 100)
          .setClockOffsetMs(onGpsTime ? GPS_AHEAD_MS : 0);
    }
  }

  private static long aheadMs(Location location, long heardMs) {
    return FixTimes.nearest(location.tenths() * 100L, FixTimes.HOUR_MS, heardMs) - heardMs;
  }
}
