package sorami.tracking.fusion;

import sorami.core.proto.Position;
import sorami.core.proto.TrackState;

/**
 * Tells landed from airborne. No broadcast says which, and a hover looks like standing, so a track
 * is landed only when it is still at a height known to be the ground's. In doubt it is airborne.
 */
final class GroundContact {
  private static final double STILL_MPS = 1;
  private static final double SETTLED_MS = 3000;

  /** Several times the GNSS height error. */
  private static final double NEAR_GROUND_M = 8;

  private static final double STEEP_DESCENT_MPS = -2;
  private static final double SLOW_DESCENT_MPS = -0.7;
  private static final double HOVER_MPS = 3;

  private GroundContact() {}

  static void update(TrackState.Builder track) {
    Position position = track.getPosition();
    boolean first = track.getTimeMs() == track.getFlightStartMs();
    boolean still = position.hasSpeedMps() && position.getSpeedMps() < STILL_MPS;
    if (!still) {
      track.clearStillSinceMs();
    } else if (!track.hasStillSinceMs()) {
      track.setStillSinceMs(track.getTimeMs());
    }
    if (position.hasAltMslM()) {
      Position origin = track.getOrigin();
      // It stood where it was first heard and has since climbed: that was the ground.
      if (!track.hasGroundMslM()
          && origin.hasAltMslM()
          && origin.hasSpeedMps()
          && origin.getSpeedMps() < STILL_MPS
          && position.getAltMslM() > origin.getAltMslM() + 2 * NEAR_GROUND_M) {
        track.setGroundMslM(origin.getAltMslM());
      }
      double heightM = position.getAltMslM() - track.getGroundMslM();
      boolean settled =
          still && (first || track.getTimeMs() - track.getStillSinceMs() >= SETTLED_MS);
      boolean wasLanded = track.getLanded();
      track.setLanded(
          wasLanded ? still && heightM < 1.5 * NEAR_GROUND_M : settled && heightM < NEAR_GROUND_M);
      if (wasLanded && !track.getLanded()) {
        track.setOrigin(position.toBuilder().setSpeedMps(0).setAltMslM(track.getGroundMslM()));
      }
    }
    track.setDescending(isDescendingToLand(track));
  }

  /** Stays true after touch-down on ground of unknown height, until the aircraft moves on. */
  private static boolean isDescendingToLand(TrackState.Builder track) {
    boolean slow = track.getPosition().getSpeedMps() < HOVER_MPS;
    double climbMps = track.getClimbMps();
    return climbMps < (slow || track.getDescending() ? SLOW_DESCENT_MPS : STEEP_DESCENT_MPS)
        || (track.getDescending() && slow && climbMps < -STEEP_DESCENT_MPS);
  }
}
