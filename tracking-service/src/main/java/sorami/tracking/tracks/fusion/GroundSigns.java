package sorami.tracking.tracks.fusion;

import java.util.OptionalDouble;
import sorami.core.proto.Footing;
import sorami.core.proto.Movement;
import sorami.core.proto.Stay;
import sorami.core.proto.TrackStateOrBuilder;

/** What an aircraft's height says of whether it is on the ground, apart from any flag. */
record GroundSigns(
    TrackStateOrBuilder track, Footing.Builder footing, Movement movement, Sighting now) {
  /** An aircraft that has been this much higher or lower has flown. */
  static final double EXCURSION_M = 15;

  static final double ON_TERRAIN_M = 5;
  private static final double AT_FIRST_ON_TERRAIN_M = 2;
  private static final double NEAR_TERRAIN_M = 10;

  /** A height that has been this far under the ground is not one above the sea. */
  private static final double SUNK_M = 15;

  /** Higher than errors of GNSS and tiles, or a house's roof, can put it. */
  private static final double ALOFT_M = 20;

  private static final double CLAIMED_ALOFT_M = 10;
  private static final long ALOFT_MS = 8000;

  /** A GNSS height drifts, so the longer it has been away, the less exactly it comes back. */
  private static final double DRIFT_MPS = 1 / 60.0;

  private static final double LEAST_RETURN_M = 1.5;
  private static final double MOST_RETURN_M = 10;
  static final double SHOWN_RETURN_M = 3;
  static final double SLOW_MPS = 2.5;

  /** From the weakest sign to the strongest. */
  enum Sign {
    NONE,
    NEAR,
    /** Near enough that viewers are told that it has landed. */
    LIKELY,
    SURE
  }

  Sign sign() {
    if (now.speedMps() > SLOW_MPS && !Movements.isPaused(movement)) {
      return Sign.NONE;
    }
    Sign byHeight = byHeight();
    Sign byReturn = isAloft() ? Sign.NONE : byReturn();
    return byHeight.compareTo(byReturn) > 0 ? byHeight : byReturn;
  }

  /** Known terrain, or its own height above take-off, puts it in the air. */
  boolean isAloft() {
    boolean settled =
        footing.getMoved()
            || (movement.getSettled() && Stays.lastedMs(movement.getSpot()) >= ALOFT_MS);
    return claimsHeight()
        || (settled
            && footing.hasTerrainMslM()
            && overGroundM().orElse(0) > ALOFT_M + 2 * now.verticalErrorM());
  }

  boolean claimsHeight() {
    return Heights.claimedM(track).orElse(0) > CLAIMED_ALOFT_M;
  }

  /** Over the terrain, or without tiles over the sea, which is the lowest that ground can be. */
  OptionalDouble overGroundM() {
    OptionalDouble mslM = Heights.mslM(track);
    return mslM.isPresent() && (footing.hasTerrainMslM() || track.getEstimate().hasAltMslM())
        ? OptionalDouble.of(mslM.getAsDouble() - footing.getTerrainMslM())
        : OptionalDouble.empty();
  }

  private Sign byHeight() {
    OptionalDouble overM = overGroundM();
    if (overM.isEmpty() || footing.getSunkM() > SUNK_M || overM.getAsDouble() < -SUNK_M) {
      return Sign.NONE;
    }
    double heightM = overM.getAsDouble() + pauseLevelM() - footing.getLevelM();
    boolean first = track.getEstimate().getFixes() == 1 && now.speedMps() < Movements.STILL_MPS;
    if (first
        ? heightM <= AT_FIRST_ON_TERRAIN_M && now.fix().getPosition().hasSpeedMps()
        : heightM <= ON_TERRAIN_M && Movements.isPaused(movement)) {
      return footing.hasTerrainMslM() || !mayBeAboveTakeOff() ? Sign.SURE : Sign.NONE;
    }
    return footing.getMoved()
            && heightM <= (footing.hasTerrainMslM() ? NEAR_TERRAIN_M : ON_TERRAIN_M)
            && (footing.hasTerrainMslM() || !mayBeAboveTakeOff())
        ? Sign.NEAR
        : Sign.NONE;
  }

  /** Some send their height above take-off in its place: it is zero there, even on a ridge. */
  private boolean mayBeAboveTakeOff() {
    Stay start = footing.getStart();
    double startMslM = track.getEstimate().getAltMslM() + start.getLevelM() - footing.getLevelM();
    return start.hasLevelM()
        && Math.abs(startMslM) < 0.5
        && now.awayM(start) > 3 * Footings.NEAR_START_M;
  }

  private Sign byReturn() {
    Stay start = footing.getStart();
    if (!footing.getMoved()
        || !start.hasLevelM()
        || now.levelM().isEmpty()
        || Footings.excursionM(footing) < EXCURSION_M
        || now.awayM(start) > Footings.NEAR_START_M
        // It has been lower than that, nearby, so it did not start from the ground.
        || (footing.getLowest().getLevelM() < start.getLevelM() - EXCURSION_M
            && Stays.point(footing.getLowest()).distanceM(Stays.point(start))
                < start.getLevelM() - footing.getLowest().getLevelM())) {
      return Sign.NONE;
    }
    double offM = Math.abs(pauseLevelM() - start.getLevelM());
    double driftM = DRIFT_MPS * (movement.getPause().getSinceMs() - start.getUntilMs()) / 1000;
    // Just after a touch-down there is only one noisy fix to go by.
    boolean touching =
        !Movements.isPaused(movement) && Stays.lastedMs(movement.getSpot()) <= ALOFT_MS;
    if (offM
        > Math.max(touching ? SHOWN_RETURN_M : LEAST_RETURN_M, Math.min(MOST_RETURN_M, driftM))) {
      return Sign.NONE;
    }
    return offM <= SHOWN_RETURN_M && Movements.isPaused(movement) ? Sign.LIKELY : Sign.NEAR;
  }

  private double pauseLevelM() {
    return Movements.isPaused(movement) ? movement.getPause().getLevelM() : now.heardLevelM();
  }
}
