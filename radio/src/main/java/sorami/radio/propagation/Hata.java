package sorami.radio.propagation;

import static java.lang.Math.log10;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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

  public double distanceKm(double lossDb) {
    return Math.pow(10, (lossDb - lossDb(1)) / (lossDb(10) - lossDb(1)));
  }

  /** Names each input that is outside the range that the model was made for. */
  public List<String> outsideRange(double distanceKm) {
    double leastMhz = environment == Environment.LARGE_CITY_HIGH ? 400 : 150;
    double mostMhz = environment == Environment.LARGE_CITY_LOW ? 400 : 1500;
    return Stream.of(
            outside("frequency", frequencyMhz, leastMhz, mostMhz),
            outside("aircraft-height", aircraftHeightM, 30, 200),
            outside("receiver-height", receiverHeightM, 1, 10),
            outside("distance", distanceKm, 1, 20))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> outside(String name, double value, double least, double most) {
    return value < least || value > most ? Optional.of(name + "-outside-model") : Optional.empty();
  }
}
