package sorami.tracking.visibility;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.tracking.registry.aircraft.PlannedRoute;
import sorami.tracking.support.input.LeftOut;
import sorami.tracking.support.json.Outbound;

/**
 * A planned route.
 *
 * @param leftOut what else its file held, in the answer to that file
 */
@Outbound
public record RouteView(double corridorM, List<Point> waypoints, @Nullable List<LeftOut> leftOut) {
  /** A place on the ground. */
  @Outbound
  public record Point(double lat, double lon) {}

  static RouteView of(PlannedRoute route) {
    return new RouteView(
        route.corridorM(),
        route.waypoints().stream().map(point -> new Point(point.lat(), point.lon())).toList(),
        null);
  }

  public RouteView with(LeftOut.Notes notes) {
    return new RouteView(corridorM, waypoints, notes.count() == 0 ? null : notes.list());
  }
}
