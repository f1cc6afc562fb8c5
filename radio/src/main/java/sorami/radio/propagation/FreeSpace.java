package sorami.radio.propagation;

/** Path loss with nothing in the way. */
public final class FreeSpace {
  /** The study's tables take a wavelength of 0.75 m at 400 MHz. */
  private static final double LIGHT_M_PER_MICROSECOND = 300;

  private FreeSpace() {}

  public static double lossDb(double frequencyMhz, double distanceKm) {
    double wavelengthM = LIGHT_M_PER_MICROSECOND / frequencyMhz;
    return 20 * Math.log10(4 * Math.PI * distanceKm * 1000 / wavelengthM);
  }

  public static double distanceKm(double frequencyMhz, double lossDb) {
    return Math.pow(10, (lossDb - lossDb(frequencyMhz, 1)) / 20);
  }
}
