package sorami.radio.propagation;

/**
 * The level at which a station hears a beacon.
 *
 * @param gainDb transmit power in dBm, plus antenna gains, less cable loss
 * @param floorDbm the weakest burst that still decodes
 */
public record LinkBudget(
    Environment environment, double frequencyMhz, double gainDb, double floorDbm) {

  /** 23 dBm, antennas of 0 and 4 dBi, 2 dB of cable; the floor reproduces the 10 km it reached. */
  public static final LinkBudget FIELD_TRIAL = new LinkBudget(Environment.SUBURBAN, 398, 25, -108);

  public LinkBudget in(Environment other) {
    return new LinkBudget(other, frequencyMhz, gainDb, floorDbm);
  }

  /** Close to the antenna Hata's line runs below free space, which no real path does. */
  public double levelDbm(double distanceM, double aircraftHeightM, double receiverHeightM) {
    double slantKm = Math.max(1, Math.hypot(distanceM, aircraftHeightM - receiverHeightM)) / 1000;
    Hata hata = new Hata(environment, frequencyMhz, Math.max(1, aircraftHeightM), receiverHeightM);
    return gainDb - Math.max(hata.lossDb(slantKm), FreeSpace.lossDb(frequencyMhz, slantKm));
  }
}
