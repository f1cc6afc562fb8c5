package sorami.radio.propagation;

import java.util.ArrayList;
import java.util.List;
import sorami.core.geo.Rounding;

/** The way from an aircraft to a receiver. Heights are above the ground, which is taken as flat. */
public record RadioPath(
    Environment environment, double frequencyMhz, double aircraftHeightM, double receiverHeightM) {
  /**
   * How far a signal goes.
   *
   * @param distanceKm as the model says
   * @param usableKm the same, but no further than free space or the horizon allow
   * @param warnings each way in which the model's figure is not to be trusted
   */
  public record Reach(
      double distanceKm,
      double usableKm,
      double freeSpaceKm,
      double horizonKm,
      List<String> warnings) {}

  /** For an Earth 4/3 its size, as standard refraction makes it seem. */
  public double horizonKm() {
    return 4.12 * (Math.sqrt(aircraftHeightM) + Math.sqrt(receiverHeightM));
  }

  public Hata hata() {
    return new Hata(environment, frequencyMhz, aircraftHeightM, receiverHeightM);
  }

  public Reach byHata(double lossDb) {
    double distanceKm = hata().distanceKm(lossDb);
    return reach(distanceKm, lossDb, hata().outsideRange(distanceKm));
  }

  public Reach inFreeSpace(double lossDb) {
    return reach(FreeSpace.distanceKm(frequencyMhz, lossDb), lossDb, List.of());
  }

  private Reach reach(double distanceKm, double lossDb, List<String> outside) {
    double freeSpaceKm = FreeSpace.distanceKm(frequencyMhz, lossDb);
    List<String> warnings = new ArrayList<>(outside);
    if (distanceKm > freeSpaceKm) {
      warnings.add("beats-free-space");
    }
    if (distanceKm > horizonKm()) {
      warnings.add("beyond-radio-horizon");
    }
    double usableKm = Math.min(distanceKm, Math.min(freeSpaceKm, horizonKm()));
    return new Reach(
        Rounding.measure(distanceKm),
        Rounding.measure(usableKm),
        Rounding.measure(freeSpaceKm),
        Rounding.measure(horizonKm()),
        warnings);
  }
}
