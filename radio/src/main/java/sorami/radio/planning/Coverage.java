package sorami.radio.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;
import sorami.radio.propagation.Environment;
import sorami.radio.propagation.RadioPath;

/** What a set of stations hears at one height. Terrain is not modelled, so each hears a circle. */
public final class Coverage {
  static final Parameter LAT = new Parameter("lat", "", -85, 85, "");
  static final Parameter LON = new Parameter("lon", "", -180, 180, "");
  static final Parameter STATIONS =
      Parameter.text(
          "stations",
          "",
          "lat,lon,antennaHeightM[,offsetDb[,environment]] for each, separated by semicolons");

  private static final Parameter ROUTE =
      Parameter.text("route", "", "lat,lon for each waypoint, separated by semicolons");
  private static final int MOST_STATIONS = 200;
  private static final int MOST_SAMPLES = 20_000;
  private static final double LEAST_STEP_M = 5;

  static final Question QUESTION =
      new Question(
          "coverage",
          "What stations hear at one height, and the stretches of a route that none does.",
          Links.with(STATIONS, ROUTE, Parameter.ENVIRONMENT),
          Coverage::answer);

  /** A station as a user gives it. */
  record Site(LatLon at, double antennaHeightM, double offsetDb, Environment environment) {}

  /** The circle that one station hears. */
  public record Circle(double lat, double lon, double rangeKm, List<String> warnings) {}

  /** A stretch of the route, measured from its start, that no station hears. */
  public record Gap(double fromKm, double toKm, List<RoutePoint> line) {}

  /** A place on the route. */
  public record RoutePoint(double lat, double lon) {}

  /** The answer. */
  public record CoverageAnswer(
      String caveat, List<Circle> stations, double routeKm, List<Gap> gaps) {}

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

  private static LatLon point(Given row) {
    return new LatLon(row.number(LAT), row.number(LON));
  }

  private static CoverageAnswer answer(Given given) {
    RadioPath common = given.path();
    double allowedLossDb = Links.allowedLossDb(given);
    List<Circle> circles = new ArrayList<>();
    for (Site site : sites(given, MOST_STATIONS)) {
      RadioPath.Reach reach =
          new RadioPath(
                  site.environment(),
                  common.frequencyMhz(),
                  common.aircraftHeightM(),
                  site.antennaHeightM())
              .byHata(allowedLossDb + site.offsetDb());
      circles.add(new Circle(site.at().lat(), site.at().lon(), reach.usableKm(), reach.warnings()));
    }
    List<LatLon> route = given.rows(ROUTE, 2000, Coverage::point, LAT, LON);
    double routeM =
        IntStream.range(1, route.size())
            .mapToDouble(i -> route.get(i - 1).distanceM(route.get(i)))
            .sum();
    return new CoverageAnswer(
        "Terrain and buildings are not modelled.",
        circles,
        km(routeM),
        gaps(route, circles, Math.max(LEAST_STEP_M, routeM / MOST_SAMPLES)));
  }

  private static List<Gap> gaps(List<LatLon> route, List<Circle> circles, double stepM) {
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
        boolean heard =
            circles.stream()
                .anyMatch(
                    circle ->
                        new LatLon(circle.lat(), circle.lon()).distanceM(at)
                            <= circle.rangeKm() * 1000);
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
