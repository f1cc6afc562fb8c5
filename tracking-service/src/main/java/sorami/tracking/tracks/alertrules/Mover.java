package sorami.tracking.tracks.alertrules;

import java.util.List;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Datum;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.Registry;
import sorami.tracking.tracks.fusion.Motion;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * An aircraft brought forward to one moment.
 *
 * @param planned its possible courses along its route, or none if it is not following one
 */
record Mover(
    TrackState track,
    boolean crewed,
    LatLon at,
    Offset velocity,
    double ageS,
    Band mslM,
    double climbMps,
    List<Course> planned) {

  /** Heights are noisy, and over 30 s a slow false climb would bridge any gap. */
  private static final double LEAST_CLIMB_MPS = 1;

  static Mover of(TrackState track, Registry registry, Weather weather, double aheadS, long nowMs) {
    double ageS = (nowMs - track.getTimeMs()) / 1000.0;
    boolean crewed = Traffic.isCrewed(track, registry.kind(track));
    Offset velocity = Motion.velocity(track.getEstimate());
    double climbMps = track.getPosition().getClimbMps();
    double clearClimbMps = Math.abs(climbMps) < LEAST_CLIMB_MPS ? 0 : climbMps;
    return new Mover(
        track,
        crewed,
        velocity.times(ageS).from(Tracks.point(track)),
        velocity,
        ageS,
        HeightBands.mslM(track, crewed, weather).plus(clearClimbMps * ageS),
        clearClimbMps,
        registry
            .plannedRoute(track.getSubject())
            .map(route -> RouteFollowing.courses(track, route, ageS, aheadS))
            .orElse(List.of()));
  }

  String subject() {
    return track.getSubject();
  }

  Course straightOn() {
    return Course.straight(velocity);
  }

  /** Along its route if it follows one, and otherwise straight on. */
  List<Course> expected() {
    return planned.isEmpty() ? List.of(straightOn()) : planned;
  }

  boolean hasPressureAltitude() {
    return track.getPosition().hasAltMslM() && track.getPosition().getDatum() == Datum.PRESSURE;
  }
}
