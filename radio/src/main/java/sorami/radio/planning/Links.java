package sorami.radio.planning;

import static sorami.radio.planning.Parameter.AIRCRAFT_HEIGHT;
import static sorami.radio.planning.Parameter.ENVIRONMENT;
import static sorami.radio.planning.Parameter.FREQUENCY;
import static sorami.radio.planning.Parameter.MODEL;
import static sorami.radio.planning.Parameter.OFFSET;
import static sorami.radio.planning.Parameter.RECEIVER_HEIGHT;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sorami.core.geo.Rounding;
import sorami.radio.propagation.Environment;
import sorami.radio.propagation.FreeSpace;
import sorami.radio.propagation.RadioPath;

/** Link budgets and ranges. The defaults are the field trial's equipment. */
public final class Links {
  private static final Parameter LOSS =
      new Parameter("lossDb", "", 0, 300, "The path loss to find the distance of");
  private static final Parameter AT =
      new Parameter("distanceKm", "", 0.001, 5000, "Along the path");
  private static final Parameter POWER = new Parameter("powerDbm", "23", -30, 60, "Transmit power");
  private static final Parameter AIRCRAFT_GAIN =
      new Parameter("aircraftGainDbi", "0", -30, 40, "The beacon's antenna");
  private static final Parameter STATION_GAIN =
      new Parameter("stationGainDbi", "4", -30, 40, "The station's antenna");
  private static final Parameter CABLE =
      new Parameter("cableLossDb", "2", 0, 60, "At both ends together");
  private static final Parameter FLOOR =
      new Parameter("floorDbm", "-108", -170, 0, "The weakest burst that decodes");

  static final List<Parameter> EQUIPMENT =
      List.of(
          Preset.PARAMETER,
          FREQUENCY,
          AIRCRAFT_HEIGHT,
          POWER,
          AIRCRAFT_GAIN,
          STATION_GAIN,
          CABLE,
          FLOOR,
          OFFSET);

  static final Question DISTANCE =
      new Question(
          "distance",
          "The distance at which a path loss is reached.",
          List.of(MODEL, ENVIRONMENT, FREQUENCY, AIRCRAFT_HEIGHT, RECEIVER_HEIGHT, LOSS),
          given -> reach(given, given.number(LOSS)));
  static final Question RANGE =
      new Question(
          "range",
          "How far a station hears, in each environment and in free space.",
          with(RECEIVER_HEIGHT),
          Links::range);
  static final Question LINK =
      new Question(
          "link",
          "The level and the margin at a distance.",
          with(MODEL, ENVIRONMENT, RECEIVER_HEIGHT, AT),
          Links::link);

  /** The range by one model. */
  public record Range(String model, double distanceKm, double usableKm, List<String> warnings) {}

  /** A link budget and the ranges that it gives. */
  public record Ranges(double allowedLossDb, double horizonKm, List<Range> ranges) {}

  /** A link budget at one distance. */
  public record Link(
      double gainDb, double lossDb, double levelDbm, double marginDb, List<String> warnings) {}

  private Links() {}

  static List<Parameter> with(Parameter... more) {
    return Stream.concat(Stream.of(more), EQUIPMENT.stream()).toList();
  }

  static RadioPath.Reach reach(Given given, double lossDb) {
    return isHata(given) ? given.path().byHata(lossDb) : given.path().inFreeSpace(lossDb);
  }

  static double allowedLossDb(Given given) {
    return gainDb(given) - given.number(FLOOR);
  }

  static boolean isHata(Given given) {
    return given.choice(MODEL, List.of("hata", "free-space")).equals("hata");
  }

  private static double gainDb(Given given) {
    return given.number(POWER)
        + given.number(AIRCRAFT_GAIN)
        + given.number(STATION_GAIN)
        - given.number(CABLE)
        + given.number(OFFSET);
  }

  private static Ranges range(Given given) {
    RadioPath path = given.path();
    double lossDb = allowedLossDb(given);
    Map<String, RadioPath.Reach> reaches = new LinkedHashMap<>();
    for (Environment environment : Environment.values()) {
      reaches.put(
          environment.label(),
          new RadioPath(
                  environment, path.frequencyMhz(), path.aircraftHeightM(), path.receiverHeightM())
              .byHata(lossDb));
    }
    reaches.put("free-space", path.inFreeSpace(lossDb));
    List<Range> ranges = new ArrayList<>();
    reaches.forEach(
        (model, reach) ->
            ranges.add(
                new Range(
                    model,
                    reach.distanceKm(),
                    reach.usableKm(),
                    given.preset().marked(reach.warnings()))));
    return new Ranges(Rounding.measure(lossDb), Rounding.measure(path.horizonKm()), ranges);
  }

  private static Link link(Given given) {
    double distanceKm = given.number(AT);
    double lossDb =
        isHata(given)
            ? given.path().hata().lossDb(distanceKm)
            : FreeSpace.lossDb(given.number(FREQUENCY), distanceKm);
    return new Link(
        Rounding.measure(gainDb(given)),
        Rounding.measure(lossDb),
        Rounding.measure(gainDb(given) - lossDb),
        Rounding.measure(allowedLossDb(given) - lossDb),
        given.preset().marked(reach(given, lossDb).warnings()));
  }
}
