package sorami.core.fix;

import sorami.core.proto.Reception;

/** Gives a date to broadcast times, which carry none. */
public final class FixTimes {
  public static final int DAY_MS = 86_400_000;
  public static final int HOUR_MS = 3_600_000;

  /** A GPS receiver counts weeks in ten bits, and old firmware guesses the rest wrongly. */
  private static final long ROLLOVER_MS = 1024L * 7 * DAY_MS;

  private FixTimes() {}

  /**
   * When the aircraft was at the position, in milliseconds since 1970.
   *
   * @param skewMs how far the station's clock is ahead of true time
   */
  public static long timeMs(Reception reception, long skewMs) {
    long heardAtMs = reception.getHeardAtMs() - (reception.getImported() ? 0 : skewMs);
    return switch (reception.getFixTimeCase()) {
      case MS_OF_UTC_DAY -> nearest(reception.getMsOfUtcDay(), DAY_MS, heardAtMs);
      case MS_OF_UTC_HOUR -> nearest(reception.getMsOfUtcHour(), HOUR_MS, heardAtMs);
      case EPOCH_MS -> reception.getEpochMs();
      case FIXTIME_NOT_SET -> heardAtMs;
    };
  }

  /** How far ahead a week rollover has put a time that was heard just now; otherwise 0. */
  public static long rolloverMs(long timeMs, long heardMs) {
    long rolloverMs = ROLLOVER_MS * Math.round((timeMs - (double) heardMs) / ROLLOVER_MS);
    return Math.abs(rolloverMs) <= 2 * ROLLOVER_MS
            && Math.abs(timeMs - rolloverMs - heardMs) <= TransmitterClock.REACH_MS
        ? rolloverMs
        : 0;
  }

  public static boolean isUntimed(Reception reception) {
    return reception.getFixTimeCase() == Reception.FixTimeCase.FIXTIME_NOT_SET;
  }

  /** The instant closest to {@code nearMs} that lies {@code offsetMs} into a period. */
  public static long nearest(long offsetMs, long periodMs, long nearMs) {
    return nearMs + Math.floorMod(offsetMs - nearMs + periodMs / 2, periodMs) - periodMs / 2;
  }
}
