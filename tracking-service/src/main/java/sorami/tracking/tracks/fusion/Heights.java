package sorami.tracking.tracks.fusion;

import java.util.Optional;
import java.util.OptionalDouble;
import sorami.core.proto.Datum;
import sorami.core.proto.Footing;
import sorami.core.proto.Position;
import sorami.core.proto.Stay;
import sorami.core.proto.TrackState;
import sorami.core.proto.TrackStateOrBuilder;

/** What is known of a track's height above the ground, and how well. */
public final class Heights {
  /** A drone that follows the ground climbs no more steeply than this over a long way. */
  private static final double HILLSIDE = 0.6;

  private static final long LEVEL_MS = 10_000;

  /**
   * A height above the ground without elevation tiles.
   *
   * @param slopeM how much of it the ground may have risen, if the drone is climbing as along a
   *     hillside
   */
  public record Guess(double heightM, double slopeM) {}

  private Heights() {}

  /** What its transmitter says of its height above take-off, or above the ground. */
  public static OptionalDouble claimedM(TrackStateOrBuilder track) {
    Position at = track.getPosition();
    if (track.getTimeMs() - track.getClaimedHeightMs() > HeightSources.LIVE_MS) {
      return OptionalDouble.empty();
    }
    return at.hasHeightAboveTakeoffM()
        ? OptionalDouble.of(at.getHeightAboveTakeoffM())
        : at.hasHeightAboveGroundM()
            ? OptionalDouble.of(at.getHeightAboveGroundM())
            : OptionalDouble.empty();
  }

  /** Above the sea by GNSS, or by its height above a take-off point whose terrain is known. */
  public static OptionalDouble mslM(TrackStateOrBuilder track) {
    Position at = track.getPosition();
    if (at.hasAltMslM() && at.getDatum() != Datum.PRESSURE) {
      return OptionalDouble.of(at.getAltMslM());
    }
    Footing footing = track.getFooting();
    OptionalDouble claimedM = claimedM(track);
    if (claimedM.isPresent() && at.hasHeightAboveTakeoffM() && footing.hasStartTerrainMslM()) {
      return OptionalDouble.of(footing.getStartTerrainMslM() + claimedM.getAsDouble());
    }
    return OptionalDouble.empty();
  }

  /** How much further its height above take-off has risen than its height above the sea. */
  public static double outclimbedM(TrackState track) {
    Footing footing = track.getFooting();
    OptionalDouble claimedM = claimedM(track);
    return footing.hasZeroLevelM()
            && claimedM.isPresent()
            && track.getPosition().hasHeightAboveTakeoffM()
        ? footing.getZeroLevelM() + claimedM.getAsDouble() - footing.getLevelM()
        : 0;
  }

  /** Above its take-off point, or else above the lowest point at which it was heard. */
  public static Optional<Guess> guess(TrackState track) {
    Footing footing = track.getFooting();
    OptionalDouble claimedM = claimedM(track);
    if (claimedM.isEmpty() && !(track.getPosition().hasAltMslM() && footing.hasLevelM())) {
      return Optional.empty();
    }
    Stay base = footing.getStart().hasLevelM() ? footing.getStart() : footing.getLowest();
    double heightM =
        claimedM.orElse(Math.max(footing.getLevelM() - base.getLevelM(), leastM(track)));
    boolean climbing = base.hasLevelM() && track.getTimeMs() - footing.getHeldSinceMs() < LEVEL_MS;
    double slopeM =
        Math.min(
            footing.getLevelM() - base.getLevelM(),
            HILLSIDE * Stays.point(base).distanceM(Tracks.point(track)));
    return Optional.of(new Guess(heightM, climbing ? Math.max(0, slopeM) : 0));
  }

  /** It has stopped, and neither tiles, nor a flag, nor its own path put it in the air. */
  public static boolean mayHaveLanded(TrackState track) {
    Footing footing = track.getFooting();
    boolean known =
        (footing.getFlagWorks() && !footing.getSaysOnGround())
            || (footing.hasTerrainMslM() && mslM(track).isPresent())
            || leastM(track) > GroundSigns.EXCURSION_M;
    return !known && Motion.velocity(track.getEstimate()).length() < GroundSigns.SLOW_MPS;
  }

  /** The least that it can be above the ground, by its own path alone. */
  public static double leastM(TrackState track) {
    return track.getPosition().hasAltMslM() || claimedM(track).isPresent()
        ? Math.max(0, Footings.clearanceM(track.getFooting(), Tracks.point(track)))
        : 0;
  }
}
