package sorami.tracking.tracks.fusion;

import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Estimate;

/**
 * Where an estimate leads. A turn and a change of speed go on for a while and fade, which predicts
 * real flights better than either a straight line or a steady turn.
 */
public final class Motion {
  private static final double TURN_FADE_S = 2.5;
  private static final double ACCELERATION_FADE_S = 0.5;
  private static final double STEP_S = 0.5;

  /** After this the fading is over, and one step does for the rest. */
  private static final double CURVED_S = 10;

  /** 95% of a round Gaussian lies within this many standard deviations. */
  static final double RADIUS_95 = 2.45;

  // Fitted to real flights; docs/fusion.md gives the coverage.
  private static final double MANOEUVRE_FACTOR = 1.6;
  private static final double CALM_MPS2 = 1.3;

  private Motion() {}

  public static LatLon point(Estimate estimate) {
    return new LatLon(estimate.getLat(), estimate.getLon());
  }

  public static Offset velocity(Estimate estimate) {
    return new Offset(estimate.getNorthMps(), estimate.getEastMps());
  }

  public static LatLon pointAfter(Estimate estimate, double seconds) {
    double curvedS = Math.min(seconds, CURVED_S);
    int steps = (int) Math.ceil(curvedS / STEP_S);
    Offset moved = velocityAfter(estimate, curvedS).times(seconds - curvedS);
    for (int step = 0; step < steps; step++) {
      moved =
          moved.plus(
              velocityAfter(estimate, (step + 0.5) * curvedS / steps).times(curvedS / steps));
    }
    return moved.from(point(estimate));
  }

  static Offset velocityAfter(Estimate estimate, double seconds) {
    Offset now = velocity(estimate);
    return Offset.polar(
        Math.max(
            0, now.length() + estimate.getAccelerationMps2() * faded(seconds, ACCELERATION_FADE_S)),
        now.bearingRad() + estimate.getTurnRadps() * faded(seconds, TURN_FADE_S));
  }

  /** The radius that holds the true position 95% of the time. */
  public static double radiusM(Estimate estimate, double seconds) {
    double accelerationMps2 =
        MANOEUVRE_FACTOR * Math.sqrt(estimate.getManoeuvre() + CALM_MPS2 * CALM_MPS2);
    double unknownSpeedM = Math.sqrt(estimate.getVelocityVariance()) * seconds;
    return Math.hypot(
        RADIUS_95 * Math.hypot(Math.sqrt(estimate.getVariance()), unknownSpeedM),
        accelerationMps2 * seconds * seconds / 2);
  }

  private static double faded(double seconds, double fadeS) {
    return fadeS * (1 - Math.exp(-seconds / fadeS));
  }
}
