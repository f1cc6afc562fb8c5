package sorami.radio.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;
import sorami.radio.propagation.Environment;

/** How far each station hears at one height above the ground, and where none hears a route. */
public final class Coverage {
  static final Parameter LAT = new Parameter("lat", "", -85, 85, "");
  static final Parameter LON = new Parameter("lon", "", -180, 180, "");
  static final Parameter STATIONS =
      Parameter.text(
          "stations",
          "",
          "lat,lon,antennaHeightM[,offsetDb[,environment]] for each, separated by semicolons");

  static final Parameter ROUTE =
      Parameter.text("route", "", "lat,lon for each waypoint, separated by semicolons");

  private static final int MOST_SAMPLES = 20_000;
  private static final double LEAST_STEP_M = 5;

  /** Over known ground each sample costs a profile. */
  private static final int MOST_SAMPLES_OVER_GROUND = 2000;

  private static final int GRID_STEPS = 600;

  static final Question QUESTION =
      new Question(
          "coverage",
          "What stations hear at one height, and the stretches of a route that none does.",
          Links.with(STATIONS, ROUTE, Parameter.MODEL, Parameter.ENVIRONMENT),
          Coverage::answer);

  /** A station as a user gives it. */
  record Site(LatLon at, double antennaHeightM, double offsetDb, Environment environment) {}

  /** The circle that one station hears over flat ground. Hills only take from it. */
  public record Circle(double lat, double lon, double rangeKm, List<String> warnings) {}

  /** A stretch of the route, measured from its start, that no station hears. */
  public record Gap(double fromKm, double toKm, List<RoutePoint> line) {}

  /** A place on the route. */
  public record RoutePoint(double lat, double lon) {}

  /**
   * The answer.
   *
   * @param knownGroundShare of the route
   */
  public record CoverageAnswer(
      String caveat,
      List<Circle> stations,
      double routeKm,
      List<Gap> gaps,
      double knownGroundShare) {}

  private Coverage() {}

  static List<Site> sites(Given given, int most) {
    Parameter antenna = new Parameter("antennaHeightM", "10", 0, 1000, "");
    return given.rows(
        STATIONS,
        most,
        row ->
            new Site(
                point(row),
                Math.max(0.1, row.number(antenna)),
                row.number(Parameter.OFFSET),
                (row.values().containsKey(Parameter.ENVIRONMENT.name()) ? row : given)
                    .environment()),
        LAT,
        LON,
        antenna,
        Parameter.OFFSET,
        Parameter.ENVIRONMENT);
  }

  static LatLon point(Given row) {
    return new LatLon(row.number(LAT), row.number(LON));
  }

  static List<LatLon> route(Given given) {
    return given.rows(ROUTE, 2000, Coverage::point, LAT, LON);
  }

  static double lengthM(List<LatLon> route) {
    return IntStream.range(1, route.size())
        .mapToDouble(i -> route.get(i - 1).distanceM(route.get(i)))
        .sum();
  }

  /** So many points, evenly spread along a route of at least two waypoints. */
  static List<LatLon> along(List<LatLon> route, int count) {
    List<LatLon> points = new ArrayList<>();
    double stepM = lengthM(route) / count;
    double aheadM = stepM / 2;
    for (int leg = 1; leg < route.size(); leg++) {
      LatLon start = route.get(leg - 1);
      double legM = start.distanceM(route.get(leg));
      for (; aheadM <= legM && points.size() < count; aheadM += stepM) {
        points.add(start.moved(start.bearingDeg(route.get(leg)), aheadM));
      }
      aheadM -= legM;
    }
    return points;
  }

  private static CoverageAnswer answer(Given given) {
    List<Listener> listeners = Network.listeners(given);
    List<Circle> circles =
        listeners.stream()
            .map(
                one ->
                    new Circle(
                        one.at.lat(),
                        one.at.lon(),
                        one.reach.usableKm(),
                        given.preset().marked(one.reach.warnings())))
            .toList();
    List<LatLon> route = route(given);
    if (route.size() < 2) {
      return new CoverageAnswer(caveat(0), circles, 0, List.of(), 0);
    }
    double routeM = lengthM(route);
    List<LatLon> probes = along(route, 200);
    Network network =
        Network.over(
            Extent.of(route).union(Extent.of(probes)), listeners, given.relief(), GRID_STEPS);
    double known = probes.stream().filter(network::knowsGround).count() / (double) probes.size();
    double stepM =
        Math.max(LEAST_STEP_M, routeM / (known > 0 ? MOST_SAMPLES_OVER_GROUND : MOST_SAMPLES));
    return new CoverageAnswer(
        caveat(known), circles, km(routeM), gaps(route, network, stepM), Rounding.measure(known));
  }

  private static String caveat(double knownGroundShare) {
    return knownGroundShare == 0
        ? "Terrain and buildings are not modelled."
        : "Buildings and trees are not modelled, and unknown ground is taken as flat.";
  }

  private static List<Gap> gaps(List<LatLon> route, Network network, double stepM) {
    List<Gap> gaps = new ArrayList<>();
    List<RoutePoint> line = new ArrayList<>();
    double fromM = 0;
    double legStartM = 0;
    for (int leg = 1; leg < route.size(); leg++) {
      LatLon start = route.get(leg - 1);
      double lengthM = start.distanceM(route.get(leg));
      double bearingDeg = start.bearingDeg(route.get(leg));
      int steps = Math.max(1, (int) Math.ceil(lengthM / stepM));
      for (int step = 0; step <= steps; step++) {
        double alongM = lengthM * step / steps;
        LatLon at = start.moved(bearingDeg, alongM);
        boolean heard = network.hears(at);
        fromM = line.isEmpty() ? legStartM + alongM : fromM;
        if (line.isEmpty() ? !heard : heard || step == steps) {
          line.add(new RoutePoint(Rounding.degrees(at.lat()), Rounding.degrees(at.lon())));
        }
        if (!line.isEmpty() && (heard || (step == steps && leg == route.size() - 1))) {
          gaps.add(new Gap(km(fromM), km(legStartM + alongM), List.copyOf(line)));
          line.clear();
        }
      }
      legStartM += lengthM;
    }
    return gaps;
  }

  private static double km(double metres) {
    return Rounding.measure(metres / 1000);
  }
}
