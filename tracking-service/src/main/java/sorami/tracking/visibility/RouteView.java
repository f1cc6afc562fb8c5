package sorami.tracking.visibility;

import java.util.List;
import sorami.tracking.registry.aircraft.PlannedRoute;
import sorami.tracking.support.json.Outbound;

/** A planned route. */
@Outbound
public record RouteView(double corridorM, List<Point> waypoints) {
  /** A place on the ground. */
  @Outbound
  public record Point(double lat, double lon) {}

  static RouteView of(PlannedRoute route) {
    return new RouteView(
        route.corridorM(),
        route.waypoints().stream().map(point -> new Point(point.lat(), point.lon())).toList());
  }
}
