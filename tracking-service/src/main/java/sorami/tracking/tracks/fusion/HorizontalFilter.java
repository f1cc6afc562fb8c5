package sorami.tracking.tracks.fusion;

import java.util.Optional;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Estimate;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;

/**
 * A Kalman filter for position and velocity over the ground. Errors are taken as the same in every
 * direction, so each variance is one number.
 */
final class HorizontalFilter {
  /** How fast the variances grow between fixes. */
  private static final double POSITION_NOISE_M2_S2 = 4;

  private static final double VELOCITY_NOISE_M2_S3 = 9;
  private static final double REPORTED_VELOCITY_VARIANCE = 0.09;
  private static final double UNKNOWN_VELOCITY_VARIANCE = 400;
  private static final double MANOEUVRE_GAIN = 0.3;

  /** Slower than this, a change of direction is noise. */
  private static final double TURNING_MPS = 1;

  private HorizontalFilter() {}

  static Estimate.Builder start(Fix fix) {
    Position at = fix.getPosition();
    Optional<Offset> reported = reportedVelocity(at);
    Offset velocity = reported.orElse(Offset.ZERO);
    return Estimate.newBuilder()
        .setTimeMs(fix.getTimeMs())
        .setLat(at.getLat())
        .setLon(at.getLon())
        .setVariance(variance(fix))
        .setNorthMps(velocity.north())
        .setEastMps(velocity.east())
        .setHasVelocity(reported.isPresent())
        .setVelocityVariance(
            reported.isPresent() ? REPORTED_VELOCITY_VARIANCE : UNKNOWN_VELOCITY_VARIANCE)
        .setFixErrorM((float) Accuracy.horizontalM(fix))
        .setManoeuvre(1);
  }

  static Estimate.Builder update(Estimate old, Fix fix) {
    double seconds = (fix.getTimeMs() - old.getTimeMs()) / 1000.0;
    LatLon measured = LatLon.of(fix.getPosition());
    Offset expected = Motion.velocityAfter(old, seconds);
    LatLon predicted = Motion.pointAfter(old, seconds);
    double velocityVariance = old.getVelocityVariance() + VELOCITY_NOISE_M2_S3 * seconds;
    Optional<Offset> reported = reportedVelocity(fix.getPosition());

    Estimate.Builder next = old.toBuilder().setTimeMs(fix.getTimeMs());
    Offset velocity = expected;
    if (reported.isPresent() || seconds > 0) {
      // With no velocity reported, the miss of the prediction measures it.
      Offset miss =
          reported
              .map(v -> v.minus(expected))
              .orElseGet(() -> Offset.between(predicted, measured).times(1 / seconds));
      double noise =
          reported.isPresent()
              ? REPORTED_VELOCITY_VARIANCE
              : 4 * (variance(fix) + old.getVariance()) / (seconds * seconds);
      double gain =
          old.getHasVelocity() || reported.isPresent() || seconds < 0.4
              ? velocityVariance / (velocityVariance + noise)
              : 1;
      velocity = expected.plus(miss.times(gain));
      next.setHasVelocity(true).setVelocityVariance(gain * noise);
      if (seconds > 0 && reported.isPresent() && old.getHasVelocity()) {
        learnManoeuvre(next, Motion.velocity(old), velocity, miss, seconds);
      }
    }
    LatLon carried = velocity.minus(expected).times(seconds / 2).from(predicted);

    // A large miss means a manoeuvre that the model did not foresee, and the fix must win, unless
    // it
    // owns to being much worse than the one before.
    boolean worse = old.getFixErrorM() > 0 && Accuracy.horizontalM(fix) > 2 * old.getFixErrorM();
    Offset miss = Offset.between(carried, measured);
    double variance =
        Math.max(
            old.getVariance() + POSITION_NOISE_M2_S2 * seconds * Math.max(1, seconds),
            worse ? 0 : miss.dot(miss) / 2 - variance(fix));
    double gain = variance / (variance + variance(fix));
    LatLon point = miss.times(gain).from(carried);
    return next.setFixErrorM((float) Accuracy.horizontalM(fix))
        .setLat(point.lat())
        .setLon(point.lon())
        .setVariance(variance * (1 - gain))
        .setNorthMps(velocity.north())
        .setEastMps(velocity.east());
  }

  /** Fixes that come faster than one a second each count for their share of it. */
  private static void learnManoeuvre(
      Estimate.Builder estimate, Offset before, Offset after, Offset miss, double seconds) {
    double share = Math.min(1, seconds);
    boolean moving = Math.min(before.length(), after.length()) > TURNING_MPS;
    double turnRadps =
        moving
            ? Math.IEEEremainder(after.bearingRad() - before.bearingRad(), 2 * Math.PI) / seconds
            : 0;
    double accelerationMps2 = (after.length() - before.length()) / seconds;
    estimate
        .setTurnRadps(estimate.getTurnRadps() + share * (turnRadps - estimate.getTurnRadps()))
        .setAccelerationMps2(
            estimate.getAccelerationMps2()
                + share * (accelerationMps2 - estimate.getAccelerationMps2()))
        .setManoeuvre(
            estimate.getManoeuvre()
                + share
                    * MANOEUVRE_GAIN
                    * (miss.dot(miss) / (seconds * Math.max(1, seconds))
                        - estimate.getManoeuvre()));
  }

  static Optional<Offset> reportedVelocity(Position at) {
    return at.hasSpeedMps() && (at.hasCourseDeg() || at.getSpeedMps() < TURNING_MPS)
        ? Optional.of(
            Offset.polar(
                at.hasCourseDeg() ? at.getSpeedMps() : 0, Math.toRadians(at.getCourseDeg())))
        : Optional.empty();
  }

  static double variance(Fix fix) {
    return Math.pow(Accuracy.horizontalM(fix), 2);
  }
}
