package sorami.radio.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import sorami.core.geo.LatLon;
import sorami.core.geo.Relief;
import sorami.core.geo.Rounding;

/** The ground and the losses between a point and the station that hears it best. */
public final class PathProfile {
  private static final Parameter TO = Parameter.text("to", "", "lat,lon of the aircraft");
  private static final int GRID_STEPS = 400;

  static final Question QUESTION =
      new Question(
          "path",
          "The ground and the losses between an aircraft and the station that hears it best.",
          Links.with(Coverage.STATIONS, TO, Parameter.MODEL, Parameter.ENVIRONMENT),
          PathProfile::answer);

  /**
   * A point of the way. The radio's line is drawn lower by the Earth's bulge, so it meets the
   * ground where the real one does.
   */
  public record ProfilePoint(double distanceKm, double groundMslM, double lineMslM) {}

  /**
   * The answer.
   *
   * @param station its place in the list, from 0
   * @param profile from the station on; empty where the ground is known at neither end
   */
  public record PathAnswer(
      int station,
      boolean heard,
      double distanceKm,
      double flatLossDb,
      double terrainLossDb,
      double marginDb,
      List<ProfilePoint> profile) {}

  private PathProfile() {}

  private static PathAnswer answer(Given given) {
    LatLon to =
        given.rows(TO, 1, Coverage::point, Coverage.LAT, Coverage.LON).stream()
            .findFirst()
            .orElseThrow(() -> BadInputException.missing(TO));
    List<Listener> all = Network.listeners(given);
    List<Listener> inRange = all.stream().filter(one -> one.reaches(to)).toList();
    List<Listener> tried =
        inRange.isEmpty()
            ? all.stream().min(Comparator.comparingDouble(one -> one.at.distanceM(to))).stream()
                .toList()
            : inRange;
    return tried.stream()
        .map(one -> path(all.indexOf(one), one, to, given.relief()))
        .max(Comparator.comparingDouble(PathAnswer::marginDb))
        .orElseThrow(() -> BadInputException.missing(Coverage.STATIONS));
  }

  private static PathAnswer path(int index, Listener listener, LatLon to, Relief relief) {
    Listener.Way way =
        listener.wayTo(to, new HeightGrid(relief, Extent.of(List.of(listener.at, to)), GRID_STEPS));
    double[] groundM = way.groundM();
    int last = groundM.length - 1;
    List<ProfilePoint> profile = new ArrayList<>();
    for (int i = 0; i <= last; i++) {
      double share = (double) i / last;
      double km = share * way.km();
      double lineM =
          (1 - share) * (groundM[0] + listener.antennaHeightM)
              + share * (groundM[last] + listener.aircraftHeightM)
              - listener.diffraction.bulgeM(km, way.km() - km);
      if (!Double.isNaN(groundM[i])) {
        profile.add(
            new ProfilePoint(Rounding.measure(km), Math.rint(groundM[i]), Math.rint(lineM)));
      }
    }
    return new PathAnswer(
        index,
        listener.reaches(to) && listener.hearsBy(way),
        Rounding.measure(way.km()),
        Rounding.measure(way.flatDb()),
        Rounding.measure(way.terrainDb()),
        Rounding.measure(way.marginDb()),
        profile);
  }
}
