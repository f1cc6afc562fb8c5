package sorami.radio.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;
import sorami.radio.channel.Access;
import sorami.radio.channel.SlottedChannel;
import sorami.radio.channel.SlottedChannel.Arrival;
import sorami.radio.planning.Coverage.Site;
import sorami.radio.propagation.LinkBudget;
import sorami.radio.propagation.RadioPath;

/**
 * How many bursts get through when aircraft share the channel, by a seeded run of the channel
 * model.
 */
public final class Capacity {
  private static final Parameter AIRCRAFT =
      new Parameter("aircraft", "20", 1, 500, "How many share the channel");
  private static final Parameter STATION_COUNT =
      new Parameter(
          "stationCount",
          "3",
          1,
          12,
          "Evenly on a circle of half the radius, if no stations are given");
  private static final Parameter RADIUS =
      new Parameter(
          "radiusKm",
          "5",
          0.1,
          100,
          "The aircraft are spread this far around the stations' centre");
  private static final Parameter CAPTURE =
      new Parameter(
          "captureDb",
          "6",
          0,
          60,
          "How much stronger a burst must be to survive a collision, or off");
  private static final int MOST_STATIONS = 12;
  private static final int LAYOUTS = 20;
  private static final int SECONDS = 100;

  static final Question QUESTION =
      new Question(
          "capacity",
          "The share of bursts delivered and the gap between updates.",
          List.of(
              AIRCRAFT,
              Coverage.STATIONS,
              STATION_COUNT,
              RADIUS,
              CAPTURE,
              Parameter.ENVIRONMENT,
              Parameter.AIRCRAFT_HEIGHT),
          given ->
              new CapacityAnswer(
                  Arrays.stream(Access.values()).map(access -> run(given, access)).toList()));

  /** The outcome under one way of choosing slots. A gap of 100 s stands for "never heard". */
  public record Delivery(String access, double deliveredShare, int gapP95S) {}

  /** The answer. */
  public record CapacityAnswer(List<Delivery> schemes) {}

  private Capacity() {}

  private static Delivery run(Given given, Access access) {
    int aircraft = (int) given.number(AIRCRAFT);
    double radiusM = given.number(RADIUS) * 1000;
    double heightM = given.number(Parameter.AIRCRAFT_HEIGHT);
    List<Site> sites = sites(given, radiusM);
    LatLon centre =
        new LatLon(
            sites.stream().mapToDouble(site -> site.at().lat()).average().orElseThrow(),
            sites.stream().mapToDouble(site -> site.at().lon()).average().orElseThrow());
    boolean off = given.optionalText(CAPTURE).equals(Optional.of("off"));
    SlottedChannel channel =
        new SlottedChannel(
            LinkBudget.FIELD_TRIAL.floorDbm(),
            off ? Double.POSITIVE_INFINITY : given.number(CAPTURE));

    Random random = new Random(1);
    List<Integer> gaps = new ArrayList<>();
    long delivered = 0;
    for (int layout = 0; layout < LAYOUTS; layout++) {
      List<LatLon> places =
          Stream.generate(
                  () ->
                      centre.moved(
                          random.nextDouble(360), radiusM * Math.sqrt(random.nextDouble())))
              .limit(aircraft)
              .toList();
      List<double[]> levels =
          sites.stream()
              .map(site -> places.stream().mapToDouble(at -> levelDbm(site, at, heightM)).toArray())
              .toList();
      int[] waited = new int[aircraft];
      for (int second = 0; second < SECONDS; second++) {
        BitSet heard = heard(channel, levels, access.slots(aircraft, random), random);
        delivered += heard.cardinality();
        for (int n = 0; n < aircraft; n++) {
          if (++waited[n] == SECONDS || heard.get(n)) {
            gaps.add(waited[n]);
            waited[n] = 0;
          }
        }
      }
    }
    Collections.sort(gaps);
    String name = access.name().toLowerCase(Locale.ROOT).replace('_', '-');
    return new Delivery(
        name,
        Rounding.measure((double) delivered / aircraft / SECONDS / LAYOUTS),
        gaps.get((int) (0.95 * gaps.size())));
  }

  private static double levelDbm(Site site, LatLon at, double heightM) {
    LinkBudget link = LinkBudget.FIELD_TRIAL.in(site.environment());
    RadioPath path =
        new RadioPath(site.environment(), link.frequencyMhz(), heightM, site.antennaHeightM());
    double distanceM = site.at().distanceM(at);
    return distanceM / 1000 > path.horizonKm()
        ? Double.NEGATIVE_INFINITY
        : link.levelDbm(distanceM, heightM, site.antennaHeightM()) + site.offsetDb();
  }

  private static BitSet heard(
      SlottedChannel channel, List<double[]> levelsByStation, int[] slots, Random random) {
    BitSet heard = new BitSet();
    for (double[] levels : levelsByStation) {
      List<Arrival<Integer>> arrivals =
          IntStream.range(0, slots.length)
              .filter(n -> slots[n] != Access.UNSENT)
              .mapToObj(
                  n ->
                      new Arrival<>(
                          n,
                          slots[n],
                          levels[n] + random.nextGaussian() * SlottedChannel.FADING_DB))
              .toList();
      channel.decoded(arrivals).forEach(arrival -> heard.set(arrival.burst()));
    }
    return heard;
  }

  private static List<Site> sites(Given given, double radiusM) {
    List<Site> sites = Coverage.sites(given, MOST_STATIONS);
    int count = (int) given.number(STATION_COUNT);
    return !sites.isEmpty()
        ? sites
        : IntStream.range(0, count)
            .mapToObj(
                n ->
                    new Site(
                        new LatLon(0, 0).moved(360.0 * n / count, radiusM / 2),
                        10,
                        0,
                        given.environment()))
            .toList();
  }
}
