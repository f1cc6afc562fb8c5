package sorami.tracking.tracks.fusion;

import sorami.core.proto.Contact;
import sorami.core.proto.Footing;
import sorami.core.proto.TrackState;

/** Decides where one flight of a transmitter that stays on ends, and the next begins. */
final class FlightCuts {
  /** A wait this long is no part of the flight before it, or after it. */
  private static final long WAIT_MS = 600_000;

  private static final long LONGEST_WAIT_MS = 6 * 3_600_000;

  private static final double STEEP_DESCENT_MPS = -2;
  private static final double SLOW_DESCENT_MPS = -0.7;
  private static final double HOVER_MPS = 3;

  private FlightCuts() {}

  /** Returns true if a new flight begins with the track's last fix. */
  static boolean update(TrackState.Builder track) {
    Footing footing = track.getFooting();
    long nowMs = track.getTimeMs();
    boolean resting = !footing.getMoved();
    long restedMs = track.hasRestingSinceMs() ? nowMs - track.getRestingSinceMs() : -1;
    boolean cut =
        resting
            ? track.getContact() != Contact.FLYING
                && restedMs >= (track.getHasFlown() ? WAIT_MS : LONGEST_WAIT_MS)
            : restedMs >= (track.getHasFlown() ? 0 : WAIT_MS) && footing.hasStart();
    if (cut) {
      track.setFlightStartMs(nowMs).clearHasFlown().clearRouteLeg().clearProgress();
    }
    if (!resting) {
      track.clearRestingSinceMs();
    } else if (cut || !track.hasRestingSinceMs()) {
      track.setRestingSinceMs(cut && restedMs < LONGEST_WAIT_MS ? nowMs - restedMs : nowMs);
    }
    // Being carried a few metres across the field is no flight.
    if (!resting
        && (footing.getRanged() || Footings.excursionM(footing) >= GroundSigns.EXCURSION_M)) {
      track.setHasFlown(true);
    }
    if (resting && footing.getGrounded()) {
      track.setOrigin(track.getPosition());
    }
    track.setDescending(!track.getLanded() && isDescendingToLand(track));
    return cut;
  }

  /** Stays true after touch-down on ground of unknown height, until the aircraft moves on. */
  private static boolean isDescendingToLand(TrackState.Builder track) {
    boolean slow = track.getPosition().getSpeedMps() < HOVER_MPS;
    double climbMps = track.getPosition().getClimbMps();
    return climbMps < (slow || track.getDescending() ? SLOW_DESCENT_MPS : STEEP_DESCENT_MPS)
        || (track.getDescending() && slow && climbMps < -STEEP_DESCENT_MPS);
  }
}
