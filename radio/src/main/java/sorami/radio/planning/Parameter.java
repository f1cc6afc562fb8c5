package sorami.radio.planning;

/**
 * Something that a question asks for.
 *
 * @param byDefault empty if there is none
 */
public record Parameter(String name, String byDefault, double min, double max, String about) {
  static final Parameter MODEL = text("model", "hata", "hata or free-space");
  static final Parameter ENVIRONMENT =
      text(
          "environment",
          "suburban",
          "open, suburban, small-city, large-city-low or large-city-high");
  static final Parameter FREQUENCY =
      new Parameter("frequencyMhz", "398", 1, 100_000, "Carrier frequency");
  static final Parameter AIRCRAFT_HEIGHT =
      new Parameter("aircraftHeightM", "100", 1, 20_000, "Above the ground");
  static final Parameter RECEIVER_HEIGHT =
      new Parameter("receiverHeightM", "2", 0.1, 1000, "Above the ground");
  static final Parameter OFFSET =
      new Parameter("offsetDb", "0", -60, 60, "Observed level less the model's, from a fit");

  static Parameter text(String name, String byDefault, String about) {
    return new Parameter(name, byDefault, 0, 0, about);
  }
}
