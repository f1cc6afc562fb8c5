package sorami.core.fix;

import sorami.core.proto.Fix;

/** Tells whether two receptions of one transmitter are copies of one burst. */
public final class Copies {
  /** For a source with no time of its own, a position that repeats within this time is a copy. */
  public static final long UNTIMED_WINDOW_MS = 2000;

  /** A frame rounds longitude by up to 0.7e-6 degrees and a log by 0.5e-6; a log may truncate. */
  private static final double ROUNDING_DEG = 2e-6;

  private Copies() {}

  /**
   * All that tells one fix from another. Signal strength and hops belong to the path, not the
   * burst, and so does the correction of its time.
   */
  public record Mark(long timeMs, long clockOffsetMs, boolean untimed, double lat, double lon) {
    public static Mark of(Fix fix) {
      return new Mark(
          fix.getTimeMs(),
          fix.getClockOffsetMs(),
          fix.getUntimed(),
          fix.getPosition().getLat(),
          fix.getPosition().getLon());
    }

    public boolean isSameFix(Mark other) {
      return Math.abs(timeMs + clockOffsetMs - other.timeMs - other.clockOffsetMs)
              <= (untimed && other.untimed ? UNTIMED_WINDOW_MS : 0)
          && Math.abs(lat - other.lat) <= ROUNDING_DEG
          && Math.abs(lon - other.lon) <= ROUNDING_DEG;
    }
  }

  public static boolean areOneFix(Fix a, Fix b) {
    return Mark.of(a).isSameFix(Mark.of(b));
  }
}
