package sorami.tracking.tracks.fusion;

import sorami.core.proto.Movement;
import sorami.core.proto.MovementOrBuilder;
import sorami.core.proto.Position;
import sorami.core.proto.Stay;

/**
 * Tells real movement from a receiver's noise, drift and first wrong values. Movement is counted in
 * hops: a hop leaves a spot by more than noise and drift explain.
 */
final class Movements {
  static final long SETTLED_MS = 3000;
  static final double STILL_MPS = 1.2;

  private static final double FAST_MPS = 2;
  private static final double CLIMBING_MPS = 1;

  /** Hops further apart than this have nothing to do with each other. */
  private static final long SERIES_MS = 20_000;

  /**
   * A settling receiver's error fades, so each hop is slower than those before. Flight's is not.
   */
  private static final double STEADY_SHARE = 0.92;

  private static final int STEADY_HOPS = 2;
  private static final double FASTEST_CLIMB_MPS = 8;

  /** A height that comes this far in one step is more likely a reflection than a climb. */
  private static final double SUDDEN_M = 8;

  /** What one fix showed. */
  enum Seen {
    NOTHING,
    /** A hop that something other than flight could explain. */
    HOP,
    TRAVEL,
    CLIMB_OR_DESCENT
  }

  private Movements() {}

  static Seen update(Movement.Builder movement, Sighting now) {
    if (!movement.hasSpot()) {
      movement.setSpot(Stays.begun(now)).setPause(movement.getSpot());
      return Seen.NOTHING;
    }
    Stay spot = movement.getSpot();

    double awayM = now.awayM(spot);
    double aboveM = now.aboveM(spot);
    boolean vertical = Math.abs(aboveM) > now.hopHeightM();
    if (!vertical && awayM <= now.hopLengthM()) {
      // Until it has settled, a spot that drifted would understate the next hop's speed.
      movement.setSpot(movement.getSettled() ? Stays.drifted(spot, now) : spot);
      pause(movement, now);
      return hasCrept(movement, now) ? Seen.CLIMB_OR_DESCENT : Seen.NOTHING;
    }
    boolean sudden = vertical && Math.abs(now.aboveM(movement.getPause())) >= SUDDEN_M;
    if (movement.getHops() == 0 || now.timeMs() - spot.getSinceMs() > SERIES_MS) {
      movement.setLeft(spot).setHops(0);
    }
    movement
        .clearBase()
        .setHops(movement.getHops() + 1)
        .setSpot(Stays.begun(now))
        .setPause(movement.getSpot());
    Position claims = now.fix().getPosition();
    boolean real =
        (vertical ? Math.abs(claims.getClimbMps()) > CLIMBING_MPS : claims.getSpeedMps() > FAST_MPS)
            || (movement.getSettled()
                ? (!sudden || movement.getHops() > 2)
                    && (goesOn(movement, now)
                        || (vertical && aboveM > 0 && awayM <= now.hopLengthM()))
                : isSteady(movement, spot, now, vertical));
    return !real ? Seen.HOP : vertical ? Seen.CLIMB_OR_DESCENT : Seen.TRAVEL;
  }

  /** A reflection moves a position away and back, and flight moves it further. */
  private static boolean goesOn(Movement.Builder movement, Sighting now) {
    return movement.getHops() > 1
        && (now.awayM(movement.getLeft()) > 1.5 * now.hopLengthM()
            || Math.abs(now.aboveM(movement.getLeft())) > 1.5 * now.hopHeightM());
  }

  private static boolean hasCrept(Movement.Builder movement, Sighting now) {
    movement.setBase(
        movement.hasBase() ? Stays.crept(movement.getBase(), now) : movement.getSpot());
    return movement.getSettled()
        && Math.abs(now.aboveM(movement.getBase())) > 1.5 * now.hopHeightM();
  }

  static boolean isPaused(MovementOrBuilder movement) {
    return Stays.lastedMs(movement.getPause()) >= SETTLED_MS;
  }

  private static void pause(Movement.Builder movement, Sighting now) {
    Stay pause = movement.getPause();
    boolean still =
        now.fix().getPosition().getSpeedMps() < STILL_MPS
            && now.awayM(pause) <= 2 * now.horizontalErrorM()
            && Math.abs(now.aboveM(pause)) <= toleranceM(pause, now);
    if (!still) {
      movement.setPause(Stays.begun(now));
    } else if (!pause.hasLevelM()
        || now.levelM().isEmpty()
        || Math.abs(now.heardLevelM() - pause.getLevelM()) <= toleranceM(pause, now)) {
      movement.setPause(Stays.averaged(pause, now));
    }
    if (!movement.getSettled() && isPaused(movement)) {
      movement.setSettled(true).clearBase().setHops(0).setSpot(movement.getPause());
    }
  }

  /** It takes a steadier height to begin a pause than to go on with one. */
  private static double toleranceM(Stay pause, Sighting now) {
    return (Stays.lastedMs(pause) < SETTLED_MS ? 0.9 : 1.4) * now.verticalErrorM();
  }

  private static boolean isSteady(
      Movement.Builder movement, Stay spot, Sighting now, boolean vertical) {
    double lastMps = rateMps(spot, now, vertical);
    return movement.getHops() >= STEADY_HOPS
        && lastMps >= STEADY_SHARE * rateMps(movement.getLeft(), now, vertical)
        && (!vertical || lastMps <= FASTEST_CLIMB_MPS || movement.getHops() >= 3 * STEADY_HOPS);
  }

  private static double rateMps(Stay from, Sighting now, boolean vertical) {
    return (vertical ? Math.abs(now.aboveM(from)) : now.awayM(from))
        * 1000
        / Math.max(1, now.timeMs() - from.getSinceMs());
  }
}
