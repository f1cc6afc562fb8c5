package sorami.core.geo;

/** Drops the digits that arithmetic adds and no receiver measured. */
public final class Rounding {
  private Rounding() {}

  /** To about a centimetre. */
  public static double degrees(double value) {
    return Math.round(value * 1e7) / 1e7;
  }

  /** Metres, metres per second and directions, to three decimals. */
  public static double measure(double value) {
    return Math.round(value * 1e3) / 1e3;
  }
}
