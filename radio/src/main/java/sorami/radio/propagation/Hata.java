package sorami.radio.propagation;

import static java.lang.Math.log10;

/** The Okumura-Hata model, with the aircraft in the place of the base station. */
public record Hata(
    Environment environment, double frequencyMhz, double aircraftHeightM, double receiverHeightM) {

  public double lossDb(double distanceKm) {
    return 69.55
        + 26.16 * log10(frequencyMhz)
        - 13.82 * log10(aircraftHeightM)
        + (44.9 - 6.55 * log10(aircraftHeightM)) * log10(distanceKm)
        - environment.receiverHeightGainDb(frequencyMhz, receiverHeightM)
        + environment.correctionDb(frequencyMhz);
  }
}
