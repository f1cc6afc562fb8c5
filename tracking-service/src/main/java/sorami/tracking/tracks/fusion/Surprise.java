package sorami.tracking.tracks.fusion;

import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Estimate;
import sorami.core.proto.Fix;

/**
 * How a fix lies to the course of an estimate.
 *
 * @param miss from the nearest point that a change from the old to the new velocity leads to
 * @param errorM one standard deviation of the miss
 * @param slackM how far the aircraft goes in the time by which the fix may be misdated
 */
record Surprise(Offset miss, double errorM, double slackM, double seconds) {
  private static final double HARDEST_MANOEUVRE_MPS2 = 10;

  /**
   * @param sameClock the fix comes from the transmitter that gave the estimate its last
   */
  static Surprise of(Estimate estimate, Fix fix, boolean sameClock) {
    double seconds = (fix.getTimeMs() - estimate.getTimeMs()) / 1000.0;
    Offset before = Motion.velocity(estimate);
    Offset after = HorizontalFilter.reportedVelocity(fix.getPosition()).orElse(before);
    Offset miss =
        Offset.between(Motion.point(estimate), LatLon.of(fix.getPosition()))
            .minus(before.times(seconds));
    Offset change = after.minus(before).times(seconds);
    double share =
        change.length() == 0 ? 0 : Math.max(0, Math.min(1, miss.dot(change) / change.dot(change)));
    double variance =
        estimate.getVariance()
            + HorizontalFilter.variance(fix)
            + (estimate.getHasVelocity() ? 0 : estimate.getVelocityVariance() * seconds * seconds);
    return new Surprise(
        miss.minus(change.times(share)),
        Math.sqrt(variance),
        sameClock && !fix.getUntimed() ? 0 : Math.max(before.length(), after.length()),
        seconds);
  }

  /** No manoeuvre explains it, so it is set aside unless the next fix bears it out. */
  boolean isStray() {
    return miss.length()
        > 15 + 3.5 * errorM + slackM + HARDEST_MANOEUVRE_MPS2 * seconds * seconds / 2;
  }

  /** The course does not foretell it, so it may be a stray that a gap has let through. */
  boolean isUnforeseen() {
    return miss.length() > 12 + 3 * errorM + slackM;
  }

  /**
   * Whether it lies off the course on the same side as an earlier fix, and about as far or more.
   */
  boolean bearsOut(Surprise earlier) {
    return miss.dot(earlier.miss)
        > 0.7 * earlier.miss.length() * Math.max(miss.length(), earlier.miss.length());
  }
}
