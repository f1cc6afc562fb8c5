package sorami.tracking.tracks.alertrules;

import java.util.List;
import sorami.tracking.registry.aircraft.PlannedRoute;
import sorami.tracking.tracks.fusion.Tracks;

/** An aircraft has left the corridor of its planned route. */
final class OffRouteRule implements AlertRule {
  /** To clear the alert it must be back in the inner part of the corridor. */
  private static final double INNER = 0.8;

  @Override
  public List<Finding> check(Situation now) {
    PlannedRoute route = now.registry().plannedRoute(now.track().getSubject()).orElse(null);
    if (route == null || !now.isLive() || !Tracks.isFlying(now.track())) {
      return List.of();
    }
    double distanceM = route.distanceM(Tracks.point(now.track()));
    double edgeM = route.corridorM() / 2;
    return distanceM <= INNER * edgeM
        ? List.of()
        : Finding.of(
            AlertType.OFF_ROUTE,
            distanceM > edgeM && Tracks.isConfirmed(now.track()),
            now.alert().setDistanceM(distanceM));
  }
}
