package sorami.radio.planning;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Holds a beacon's data sheet against the study's technical conditions. */
public final class BeaconCheck {
  private record Condition(Parameter parameter, double least, double most) {
    static Condition of(
        String name, double min, double max, String about, double least, double most) {
      return new Condition(new Parameter(name, "", min, max, about), least, most);
    }

    Line check(Given given) {
      Optional<Double> value = given.optionalNumber(parameter);
      String limit =
          least == parameter.min()
              ? "≤ " + Given.plain(most)
              : most == parameter.max()
                  ? "≥ " + Given.plain(least)
                  : Given.plain(least) + "–" + Given.plain(most);
      return new Line(
          parameter.name(),
          value.map(Given::plain).orElse(""),
          limit,
          outcome(value.map(number -> number >= least && number <= most)));
    }
  }

  private static final List<Condition> CONDITIONS =
      List.of(
          Condition.of("frequencyMhz", 1, 100_000, "Carrier frequency", 347.7, 420),
          Condition.of("tolerancePpm", 0, 1000, "Of the frequency", 0, 4),
          Condition.of("bandwidthKhz", 0.1, 100_000, "Occupied", 0.1, 20),
          Condition.of("powerMw", 0.001, 100_000, "As measured; 200 mW +20% -50%", 100, 240),
          Condition.of("antennaGainDbi", -30, 60, "Antenna gain", -30, 3),
          Condition.of("onMs", 0.01, 1e6, "The longest burst", 0.01, 20),
          Condition.of("offMs", 0, 1e6, "The shortest pause", 980, 1e6),
          Condition.of("spuriousUw", 0, 1e6, "Spurious emission", 0, 25),
          Condition.of(
              "adjacentDownDb", 0, 200, "Leakage 25 kHz away, below the carrier", 60, 200));
  private static final Parameter CARRIER_SENSE = Parameter.text("carrierSense", "", "yes or no");

  static final Question QUESTION =
      new Question(
          "beacon",
          "Check a beacon's data sheet against the technical conditions.",
          Stream.concat(CONDITIONS.stream().map(Condition::parameter), Stream.of(CARRIER_SENSE))
              .toList(),
          BeaconCheck::answer);

  /** One condition: {@code pass}, {@code fail} or {@code not-given}. */
  public record Line(String name, String value, String limit, String outcome) {}

  /** The answer: {@code pass} only if every condition was given and is met. */
  public record BeaconAnswer(String outcome, List<Line> conditions) {}

  private BeaconCheck() {}

  private static BeaconAnswer answer(Given given) {
    Optional<String> senses =
        given
            .optionalText(CARRIER_SENSE)
            .map(text -> given.choice(CARRIER_SENSE, List.of("yes", "no")));
    List<Line> lines =
        Stream.concat(
                CONDITIONS.stream().map(condition -> condition.check(given)),
                Stream.of(
                    new Line(
                        CARRIER_SENSE.name(),
                        senses.orElse(""),
                        "yes",
                        outcome(senses.map("yes"::equals)))))
            .toList();
    return new BeaconAnswer(
        Stream.of("fail", "not-given")
            .filter(worst -> lines.stream().anyMatch(line -> line.outcome().equals(worst)))
            .findFirst()
            .orElse("pass"),
        lines);
  }

  private static String outcome(Optional<Boolean> met) {
    return met.map(yes -> yes ? "pass" : "fail").orElse("not-given");
  }
}
