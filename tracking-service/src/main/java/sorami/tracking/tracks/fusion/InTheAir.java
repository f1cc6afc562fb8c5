package sorami.tracking.tracks.fusion;

import sorami.core.aircraft.Kind;
import sorami.core.proto.Contact;
import sorami.core.proto.Footing;
import sorami.core.proto.Stay;
import sorami.core.proto.TrackState;

/**
 * Whether an aircraft is in the air, for the gate. The alert rules take a doubtful one to be
 * flying, but here that would show a depot, or let a drone on a hill watch one.
 */
public final class InTheAir {
  /** Longer than a drop by winch. */
  private static final long STILL_AFTER_DESCENT_MS = 60_000;

  private static final long STILL_MS = 600_000;

  /** Ground that rises more steeply between two landing places is rare. */
  private static final double USUAL_SLOPE = 0.15;

  /** It takes this many fixes to see a drone move. Until then its own word of its speed stands. */
  private static final int FIRST_FIXES = 4;

  private InTheAir() {}

  /** Enough for others to be shown it. */
  public static boolean isLikely(TrackState track, Kind kind) {
    boolean setsOut =
        Tracks.contact(track) == Contact.UNMOVED
            && track.getEstimate().getFixes() <= FIRST_FIXES
            && track.getPosition().getSpeedMps() > GroundSigns.SLOW_MPS;
    return (Tracks.isFlying(track) || setsOut)
        && Tracks.canFly(track, kind)
        && !seemsParked(track)
        && !seemsCarried(track);
  }

  /** It has been seen to fly, and nothing speaks against its position. */
  public static boolean isProven(TrackState track, Kind kind) {
    boolean flown =
        track.getContact() == Contact.UNSTATED
            || (track.getFooting().getMoved() && movesAsInFlight(track));
    return flown
        && Tracks.isFlying(track)
        && isLikely(track, kind)
        && Tracks.canFly(track, Kind.ofCode(track.getPosition().getKind()))
        && Tracks.suspicion(track).isEmpty()
        && !isDriven(track);
  }

  private static boolean movesAsInFlight(TrackState track) {
    return track.getHasFlown()
        || track.getFooting().getOutwalked()
        || !Heights.mayHaveLanded(track);
  }

  /** It has done nothing that a person with it could not, and claims nothing else. */
  private static boolean seemsCarried(TrackState track) {
    return track.getFooting().getMoved()
        && !movesAsInFlight(track)
        && Heights.leastM(track) <= GroundSigns.ON_TERRAIN_M
        && Heights.claimedM(track).orElse(0) <= GroundSigns.ON_TERRAIN_M
        && !declaresFlight(track)
        && !track.getPosition().getEmergency()
        && track.getStuckMs() == 0;
  }

  private static boolean declaresFlight(TrackState track) {
    return track.getFooting().getSaidMs() > 0 && !track.getFooting().getSaysOnGround();
  }

  /** It has stood for long where the ground's height is not known. */
  private static boolean seemsParked(TrackState track) {
    boolean cameDown = track.getDescending() && !isWellAboveTakeOff(track);
    return track.getFooting().getStillMs() >= (cameDown ? STILL_AFTER_DESCENT_MS : STILL_MS)
        && Heights.mayHaveLanded(track);
  }

  private static boolean isWellAboveTakeOff(TrackState track) {
    Stay start = track.getFooting().getStart();
    return start.hasLevelM()
        && track.getFooting().getLevelM() - start.getLevelM()
            > GroundSigns.EXCURSION_M
                + USUAL_SLOPE * Stays.point(start).distanceM(Tracks.point(track));
  }

  /** It keeps to the terrain, and does not say that it flies, as a crop sprayer would. */
  private static boolean isDriven(TrackState track) {
    Footing footing = track.getFooting();
    return footing.hasTerrainMslM()
        && !declaresFlight(track)
        && Heights.mslM(track).stream()
            .anyMatch(
                mslM -> Math.abs(mslM - footing.getTerrainMslM()) <= GroundSigns.ON_TERRAIN_M);
  }
}
