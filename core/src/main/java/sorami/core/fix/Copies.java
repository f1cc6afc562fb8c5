package sorami.core.fix;

import sorami.core.proto.Fix;

/** Tells whether two receptions of one transmitter are copies of one burst. */
public final class Copies {
  /** For a source with no time of its own, a position that repeats within this time is a copy. */
  public static final long UNTIMED_WINDOW_MS = 2000;

  /** A frame rounds longitude by up to 0.7e-6 degrees and a log by 0.5e-6; a log may truncate. */
  private static final double ROUNDING_DEG = 2e-6;

  private Copies() {}

  /** Signal level and hops never count: they belong to the path, not the burst. */
  public static boolean areOneFix(Fix a, Fix b) {
    long slackMs = a.getUntimed() && b.getUntimed() ? UNTIMED_WINDOW_MS : 0;
    return Math.abs(a.getTimeMs() - b.getTimeMs()) <= slackMs
        && Math.abs(a.getPosition().getLat() - b.getPosition().getLat()) <= ROUNDING_DEG
        && Math.abs(a.getPosition().getLon() - b.getPosition().getLon()) <= ROUNDING_DEG;
  }
}
