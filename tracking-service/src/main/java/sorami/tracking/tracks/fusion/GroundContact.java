package sorami.tracking.tracks.fusion;

import java.util.OptionalDouble;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;

/**
 * Tells landed from airborne. Unless a transmitter says which, a hover looks like standing, so a
 * track is landed only when it is still at a height known to be the ground's. In doubt it flies.
 */
final class GroundContact {
  private static final double STILL_MPS = 1;
  private static final long SETTLED_MS = 3000;
  private static final long REPORT_KEPT_MS = 5000;

  /** Several times the GNSS height error. */
  private static final double NEAR_GROUND_M = 8;

  /** A landed aircraft that goes faster than this is leaving, however low it is. */
  private static final double ROLLING_MPS = 4;

  private static final double STEEP_DESCENT_MPS = -2;
  private static final double SLOW_DESCENT_MPS = -0.7;
  private static final double HOVER_MPS = 3;

  private GroundContact() {}

  /** Returns true if the aircraft has taken off again, which starts a new flight. */
  static boolean update(TrackState.Builder track, Fix fix, OptionalDouble terrainMslM) {
    Position position = track.getPosition();
    boolean wasLanded = track.getLanded();
    if (!isStill(position)) {
      track.clearStillSinceMs();
    } else if (!track.hasStillSinceMs()) {
      track.setStillSinceMs(track.getTimeMs());
    }
    if (position.hasAltMslM()) {
      learnGround(track, position.getAltMslM());
    }
    if (fix.getPosition().hasOnGround()) {
      track.setLanded(fix.getPosition().getOnGround()).setGroundReportMs(fix.getTimeMs());
    } else if (!track.hasGroundReportMs()
        || track.getTimeMs() - track.getGroundReportMs() > REPORT_KEPT_MS) {
      track.setLanded(position.hasAltMslM() && seemsLanded(track, terrainMslM));
    }
    track.setDescending(!track.getLanded() && isDescendingToLand(track));
    if (track.getLanded()) {
      track.setOrigin(position);
      if (position.hasAltMslM() && fix.getPosition().getOnGround()) {
        track.setGroundMslM(position.getAltMslM());
      }
    }
    boolean again = wasLanded && !track.getLanded() && track.getHasFlown();
    if (again) {
      track.setFlightStartMs(track.getTimeMs()).clearHasFlown().clearRouteLeg();
    }
    // Being carried a few metres across the field is no flight.
    if (!track.getLanded()
        && (heightM(track, terrainMslM) > 2 * NEAR_GROUND_M || fix.getPosition().hasOnGround())) {
      track.setHasFlown(true);
    }
    return again;
  }

  private static void learnGround(TrackState.Builder track, double altMslM) {
    Position origin = track.getOrigin();
    track.setLowestMslM(track.hasLowestMslM() ? Math.min(track.getLowestMslM(), altMslM) : altMslM);
    // It stood where it was first heard and has since climbed: that was the ground.
    if (!track.hasGroundMslM()
        && origin.hasAltMslM()
        && isStill(origin)
        && altMslM > origin.getAltMslM() + 2 * NEAR_GROUND_M) {
      track.setGroundMslM(origin.getAltMslM());
    } else if (track.hasGroundMslM() && altMslM < track.getGroundMslM() - 2 * NEAR_GROUND_M) {
      // It has gone below that, so it was a hover or a hill.
      track.clearGroundMslM();
    }
  }

  private static boolean seemsLanded(TrackState.Builder track, OptionalDouble terrainMslM) {
    double heightM = heightM(track, terrainMslM);
    if (track.getLanded()) {
      return track.getPosition().getSpeedMps() < ROLLING_MPS && heightM < 1.5 * NEAR_GROUND_M;
    }
    boolean first = track.getEstimate().getFixes() == 1;
    return track.hasStillSinceMs()
        && (first || track.getTimeMs() - track.getStillSinceMs() >= SETTLED_MS)
        && heightM < NEAR_GROUND_M;
  }

  /** With nothing better known, the ground is at sea level. */
  private static double heightM(TrackState.Builder track, OptionalDouble terrainMslM) {
    return track.getPosition().getAltMslM() - terrainMslM.orElse(track.getGroundMslM());
  }

  private static boolean isStill(Position position) {
    return position.hasSpeedMps() && position.getSpeedMps() < STILL_MPS;
  }

  /** Stays true after touch-down on ground of unknown height, until the aircraft moves on. */
  private static boolean isDescendingToLand(TrackState.Builder track) {
    boolean slow = track.getPosition().getSpeedMps() < HOVER_MPS;
    double climbMps = track.getPosition().getClimbMps();
    return climbMps < (slow || track.getDescending() ? SLOW_DESCENT_MPS : STEEP_DESCENT_MPS)
        || (track.getDescending() && slow && climbMps < -STEEP_DESCENT_MPS);
  }
}
