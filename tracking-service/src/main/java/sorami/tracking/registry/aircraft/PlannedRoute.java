package sorami.tracking.registry.aircraft;

import java.util.List;
import java.util.stream.IntStream;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;

/**
 * Where an aircraft means to fly. Leg n leads from waypoint n to waypoint n + 1.
 *
 * @param corridorM the corridor's whole width
 */
public record PlannedRoute(List<LatLon> waypoints, double corridorM) {
  public LatLon end() {
    return waypoints.get(waypoints.size() - 1);
  }

  public int legs() {
    return waypoints.size() - 1;
  }

  /** How far a point is from the nearest leg. */
  public double distanceM(LatLon at) {
    return IntStream.range(0, legs()).mapToDouble(leg -> distanceM(leg, at)).min().orElseThrow();
  }

  /** The leg being flown. It goes by the last one, since a route may cross or retrace itself. */
  public int leg(int lastLeg, LatLon at) {
    for (int ahead = 0; ahead < legs(); ahead++) {
      int leg = (lastLeg + ahead) % legs();
      boolean reached = at.distanceM(waypoints.get(leg + 1)) <= corridorM / 2 && leg < legs() - 1;
      if (!reached && distanceM(leg, at) <= corridorM / 2) {
        return leg;
      }
    }
    return Math.min(lastLeg, legs() - 1);
  }

  public double distanceM(int leg, LatLon at) {
    Offset from = Offset.between(at, waypoints.get(leg));
    Offset along = Offset.between(at, waypoints.get(leg + 1)).minus(from);
    return from.plus(along.times(from.times(-1).shareAlong(along))).length();
  }
}
