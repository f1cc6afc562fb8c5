package sorami.tracking.tracks.alertrules;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.RouteProgress;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.aircraft.PlannedRoute;
import sorami.tracking.tracks.fusion.Motion;
import sorami.tracking.tracks.fusion.Stays;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * Tells whether an aircraft follows its planned route and how fast, and where that will take it.
 */
public final class RouteFollowing {
  private static final double STEP_S = 1;
  private static final double ACCELERATION_MPS2 = 2;
  private static final double UNDER_WAY_MPS = 2;
  private static final double ALIGNED = Math.cos(Math.toRadians(25));

  /** This near a waypoint, it may point anywhere or stop. */
  private static final double TURNING_M = 30;

  private static final long LONGEST_STOP_MS = 5000;
  private static final double SLOWEST_TURN_MPS = 1;

  private RouteFollowing() {}

  public static RouteProgress progress(TrackState track, PlannedRoute route) {
    LatLon at = Tracks.point(track);
    Offset velocity = Motion.velocity(track.getEstimate());
    RouteProgress.Builder next = track.getProgress().toBuilder();
    int last = Math.min(next.getLeg(), route.legs() - 1);
    boolean turning =
        Math.min(
                Offset.between(at, route.waypoints().get(last)).length(),
                Offset.between(at, route.waypoints().get(last + 1)).length())
            <= TURNING_M;
    for (int ahead = 0; ahead < route.legs(); ahead++) {
      int leg = (last + ahead) % route.legs();
      if (isOn(route, leg, at, velocity) && (ahead < 2 || !(turning && next.getFollowing()))) {
        return learn(next.setLeg(leg).setFollowing(true), route, at, velocity.length());
      }
    }
    boolean waiting = Stays.lastedMs(track.getMovement().getPause()) > LONGEST_STOP_MS;
    next.setLeg(last).setFollowing(next.getFollowing() && turning && !waiting);
    return next.getFollowing() ? learn(next, route, at, velocity.length()) : next.build();
  }

  private static boolean isOn(PlannedRoute route, int leg, LatLon at, Offset velocity) {
    Offset toEnd = Offset.between(at, route.waypoints().get(leg + 1));
    return velocity.length() > UNDER_WAY_MPS
        && toEnd.dot(velocity) > ALIGNED * toEnd.length() * velocity.length()
        && route.distanceM(leg, at) <= route.corridorM() / 2;
  }

  private static RouteProgress learn(
      RouteProgress.Builder progress, PlannedRoute route, LatLon at, double speedMps) {
    double cruiseMps = Math.max(progress.getCruiseMps(), speedMps);
    double fromM = Offset.between(at, route.waypoints().get(progress.getLeg())).length();
    double toM = Offset.between(at, route.waypoints().get(progress.getLeg() + 1)).length();
    if (Math.min(fromM, toM) > TURNING_M + cruiseMps * cruiseMps / (2 * ACCELERATION_MPS2)) {
      cruiseMps += 0.3 * (speedMps - cruiseMps);
    }
    if (toM <= TURNING_M || (progress.hasSlowestMps() && fromM <= TURNING_M)) {
      progress.setSlowestMps(
          (float)
              Math.min(speedMps, progress.hasSlowestMps() ? progress.getSlowestMps() : speedMps));
    } else if (progress.hasSlowestMps()) {
      progress.setTurnMps(progress.getSlowestMps()).clearSlowestMps();
    }
    return progress.setCruiseMps((float) cruiseMps).build();
  }

  /** Two courses until it has shown whether it slows for a turn, and then one. */
  static List<Course> courses(TrackState track, PlannedRoute route, double ageS, double forS) {
    RouteProgress progress = track.getProgress();
    if (!progress.getFollowing() || progress.getLeg() >= route.legs()) {
      return List.of();
    }
    DoubleStream turnsMps =
        progress.hasTurnMps()
            ? DoubleStream.of(Math.max(SLOWEST_TURN_MPS, progress.getTurnMps()))
            : DoubleStream.of(progress.getCruiseMps(), SLOWEST_TURN_MPS);
    return turnsMps.mapToObj(turnMps -> course(track, route, turnMps, ageS, forS)).toList();
  }

  /** It begins where the aircraft would be now if it had flown straight on since its last fix. */
  private static Course course(
      TrackState track, PlannedRoute route, double turnMps, double ageS, double forS) {
    Offset velocity = Motion.velocity(track.getEstimate());
    LatLon origin = velocity.times(ageS).from(Tracks.point(track));
    int target = track.getProgress().getLeg() + 1;
    Offset at = Offset.between(origin, Tracks.point(track));
    Offset waypoint = Offset.between(origin, route.waypoints().get(target));
    double speedMps = velocity.length();
    List<Offset> points = new ArrayList<>();
    int catchUp = (int) Math.ceil(Math.max(0, ageS) / STEP_S);
    for (int step = -catchUp; step * STEP_S <= forS + STEP_S; step++) {
      if (step >= 0) {
        points.add(at);
      }
      double seconds = step < 0 ? ageS / catchUp : STEP_S;
      double endMps = target == route.legs() ? 0 : turnMps;
      double brakedMps =
          Math.sqrt(endMps * endMps + 2 * ACCELERATION_MPS2 * waypoint.minus(at).length());
      double nextMps =
          Math.min(
              Math.min(track.getProgress().getCruiseMps(), speedMps + ACCELERATION_MPS2 * seconds),
              Math.max(endMps, brakedMps - ACCELERATION_MPS2 * seconds));
      double leftM = seconds * (speedMps + nextMps) / 2;
      speedMps = nextMps;
      while (leftM >= waypoint.minus(at).length() && target < route.legs()) {
        leftM -= waypoint.minus(at).length();
        at = waypoint;
        waypoint = Offset.between(origin, route.waypoints().get(++target));
      }
      Offset toGo = waypoint.minus(at);
      at = leftM >= toGo.length() ? waypoint : at.plus(toGo.times(leftM / toGo.length()));
    }
    return new Course(points, STEP_S);
  }
}
