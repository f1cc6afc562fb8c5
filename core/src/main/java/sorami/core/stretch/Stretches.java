package sorami.core.stretch;

/** The units of a stretch. */
public final class Stretches {
  /** No stretch crosses from one such part of the clock into the next. */
  public static final long WINDOW_MS = 600_000;

  private static final double E7 = 1e7;

  private Stretches() {}

  public static long windowMs(long timeMs) {
    return timeMs - Math.floorMod(timeMs, WINDOW_MS);
  }

  public static int e7(double degrees) {
    return (int) Math.round(degrees * E7);
  }

  public static double degrees(long e7) {
    return e7 / E7;
  }

  /**
   * Bytes that every stretch holds which has this station, so that SQL can pass over the others.
   */
  public static byte[] spelling(String station) {
    Varints out = new Varints(new byte[0], 0);
    out.write(station);
    return out.written();
  }
}
