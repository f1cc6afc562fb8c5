package sorami.radio.propagation;

/** Diffraction by the Bullington method of ITU-R P.526 (4.5.1), as P.1812 (4.3.1) applies it. */
public record Bullington(double frequencyMhz, double earthRadiusKm) {
  /** Standard refraction makes the Earth seem 4/3 of its size. */
  public static final double STANDARD_RADIUS_KM = 8495;

  private static final double LIGHT_M_PER_MICROSECOND = 299.8;

  /** An edge further below the path than this costs nothing. */
  private static final double CLEAR = -0.78;

  /**
   * The loss beyond that of free space. Each antenna's height is above its own end of the profile.
   *
   * @param km the distance of each point, rising from 0
   * @param groundM an inner point that is NaN is passed over
   */
  public double lossDb(double[] km, double[] groundM, double txHeightM, double rxHeightM) {
    int last = km.length - 1;
    double pathKm = km[last];
    double txM = groundM[0] + txHeightM;
    double rxM = groundM[last] + rxHeightM;
    double slope = (rxM - txM) / pathKm;
    double bulgeMPerKm2 = bulgeM(1, 1);
    double fromTx = Double.NEGATIVE_INFINITY;
    double fromRx = Double.NEGATIVE_INFINITY;
    double nearestSquared = Double.POSITIVE_INFINITY;
    for (int i = 1; i < last; i++) {
      if (!Double.isNaN(groundM[i])) {
        double restKm = pathKm - km[i];
        double aboveM = groundM[i] + bulgeMPerKm2 * km[i] * restKm - txM - slope * km[i];
        double perKmSquared = aboveM / (km[i] * restKm);
        fromTx = Math.max(fromTx, perKmSquared * restKm);
        fromRx = Math.max(fromRx, perKmSquared * km[i]);
        nearestSquared = Math.min(nearestSquared, perKmSquared * aboveM);
      }
    }
    // With slopes taken from the direct line, the edge where the two horizons meet has
    // height² / (d1 d2) = fromTx × fromRx, so its place need not be found.
    double edge = fromTx < 0 ? -Math.sqrt(nearestSquared) : Math.sqrt(fromTx * fromRx);
    double edgeDb = knifeEdgeDb(edge * Math.sqrt(0.002 * pathKm / wavelengthM()));
    return edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + 0.02 * pathKm);
  }

  /** How far the Earth rises above the chord, at a point so far from each end. */
  public double bulgeM(double fromKm, double toKm) {
    return 500 / earthRadiusKm * fromKm * toKm;
  }

  private double wavelengthM() {
    return LIGHT_M_PER_MICROSECOND / frequencyMhz;
  }

  private static double knifeEdgeDb(double nu) {
    return nu > CLEAR ? 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1) : 0;
  }
}
