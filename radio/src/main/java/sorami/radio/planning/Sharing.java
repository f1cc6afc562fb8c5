package sorami.radio.planning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sorami.core.geo.Rounding;
import sorami.radio.propagation.RadioPath;

/** How far a beacon must stay from another radio system, by the study's method. */
public final class Sharing {
  private static final double EIRP_DBM = 23.01 + 3;
  private static final double ADJACENT_DOWN_DB = 60;
  private static final double LEAKAGE_BANDWIDTH_KHZ = 8;

  // Our own thresholds, for a system on which the study gave no verdict.
  private static final double COORDINATE_KM = 3.5;
  private static final double AVOID_KM = 10;

  private static final Parameter SYSTEM =
      Parameter.text("system", "", "An item of `systems`; or describe one with the next five");
  private static final Parameter BANDWIDTH =
      new Parameter("bandwidthKhz", "", 0.1, 100_000, "Its receiver's");
  private static final Parameter IN_BAND =
      new Parameter("inBandLimitDbm", "", -200, 30, "The interference that it tolerates");
  private static final Parameter BLOCKING =
      new Parameter("blockingLimitDbm", "", -200, 30, "The level that blocks it");
  private static final Parameter FEEDER = new Parameter("feederLossDb", "0", 0, 60, "Its feeder");
  private static final Parameter GAIN =
      new Parameter("antennaGainDbi", "0", -30, 60, "Its antenna");

  // The study's tables are for free space at 400 MHz, from 150 m.
  private static final Map<String, String> DEFAULTS =
      Map.of("model", "free-space", "frequencyMhz", "400", "aircraftHeightM", "150");

  private static final List<Map<String, String>> LISTED = load();

  static final Question SYSTEMS =
      new Question(
          "systems",
          "The systems that share the band, with the study's verdicts.",
          List.of(),
          given -> new Systems(LISTED.stream().map(Listed::of).toList()));

  static final Question QUESTION =
      new Question(
          "sharing",
          "The separation needed from another system.",
          Stream.of(
                  SYSTEM,
                  BANDWIDTH,
                  IN_BAND,
                  BLOCKING,
                  FEEDER,
                  GAIN,
                  Parameter.MODEL,
                  Parameter.ENVIRONMENT,
                  Parameter.FREQUENCY,
                  Parameter.AIRCRAFT_HEIGHT,
                  Parameter.RECEIVER_HEIGHT)
              .map(
                  known ->
                      new Parameter(
                          known.name(),
                          DEFAULTS.getOrDefault(known.name(), known.byDefault()),
                          known.min(),
                          known.max(),
                          known.about()))
              .toList(),
          Sharing::answer);

  /** A system of the study's list. */
  public record Listed(String item, String name, String nameJa, String verdict) {
    static Listed of(Map<String, String> row) {
      return new Listed(
          row.getOrDefault("item", ""),
          row.getOrDefault("name", ""),
          row.getOrDefault("nameJa", ""),
          row.getOrDefault("verdict", ""));
    }
  }

  /** The list. */
  public record Systems(List<Listed> systems) {}

  /** One case with its working: the loss needed is interference - limit + gain - feeder loss. */
  public record Separation(
      String name,
      double interferenceDbm,
      double limitDbm,
      double antennaGainDbi,
      double feederLossDb,
      double neededLossDb,
      double distanceKm,
      List<String> warnings) {}

  /** The answer. The verdict is the study's, or for a described system Sorami's. */
  public record SharingAnswer(
      String system, String verdict, String verdictBy, List<Separation> separations) {}

  private Sharing() {}

  private static SharingAnswer answer(Given asked) {
    Optional<Map<String, String>> listed =
        asked
            .optionalText(SYSTEM)
            .map(
                item ->
                    LISTED.stream()
                        .filter(row -> item.equals(row.get("item")))
                        .findFirst()
                        .orElseThrow(
                            () ->
                                BadInputException.unknownChoice(
                                    SYSTEM, LISTED.stream().map(row -> row.get("item")).toList())));
    Map<String, String> values = new HashMap<>(DEFAULTS);
    values.putAll(asked.values());
    listed.ifPresent(values::putAll);
    Given given = new Given(values);

    List<Separation> cases = new ArrayList<>();
    if (listed.isEmpty() || given.optionalNumber(IN_BAND).isPresent()) {
      double leakageDbm =
          EIRP_DBM
              - ADJACENT_DOWN_DB
              + 10 * Math.log10(given.number(BANDWIDTH) / LEAKAGE_BANDWIDTH_KHZ);
      cases.add(separation("co-channel", EIRP_DBM, given.number(IN_BAND), given));
      cases.add(separation("adjacent-channel", leakageDbm, given.number(IN_BAND), given));
    }
    given
        .optionalNumber(BLOCKING)
        .ifPresent(limitDbm -> cases.add(separation("blocking", EIRP_DBM, limitDbm, given)));
    double apartKm = cases.stream().skip(1).mapToDouble(Separation::distanceKm).max().orElse(0);
    return listed
        .map(Listed::of)
        .map(system -> new SharingAnswer(system.name(), system.verdict(), "study", cases))
        .orElse(
            new SharingAnswer(
                "as described",
                apartKm > AVOID_KM ? "avoid" : apartKm > COORDINATE_KM ? "coordinate" : "adjacent",
                "sorami",
                cases));
  }

  private static Separation separation(
      String name, double interferenceDbm, double limitDbm, Given given) {
    double lossDb = interferenceDbm - limitDbm + given.number(GAIN) - given.number(FEEDER);
    RadioPath.Reach reach = Links.reach(given, lossDb);
    return new Separation(
        name,
        Rounding.measure(interferenceDbm),
        limitDbm,
        given.number(GAIN),
        given.number(FEEDER),
        Rounding.measure(lossDb),
        reach.distanceKm(),
        reach.warnings());
  }

  private static List<Map<String, String>> load() {
    try (InputStream table =
        requireNonNull(Sharing.class.getResourceAsStream("/existing-systems.tsv"))) {
      List<String[]> rows =
          new String(table.readAllBytes(), UTF_8)
              .lines()
              .map(line -> line.split("\t", -1))
              .toList();
      String[] headings = rows.get(0);
      return rows.stream()
          .skip(1)
          .map(
              row ->
                  IntStream.range(0, headings.length)
                      .boxed()
                      .collect(Collectors.toMap(i -> headings[i], i -> row[i])))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
