package sorami.tracking.tracks.fusion;

import sorami.core.proto.Estimate;
import sorami.core.proto.Fix;
import sorami.core.proto.HeightSource;
import sorami.core.proto.Position;

/** Follows height and climb. One wild height is set aside, and the rest of its fix still counts. */
final class HeightFilter {
  private static final double NOISE_M2_S2 = 4;
  private static final double CALM_CLIMB_GAIN = 0.2;

  /** A miss of this many standard deviations is a real change of climb, not noise. */
  private static final double SURPRISE = 4;

  private static final double UNFORESEEN_CLIMB_MPS = 5;

  /** Heights this close in time show whether a change was a step. */
  private static final double STEP_S = 4.5;

  private HeightFilter() {}

  /**
   * @param standing it has not moved, so a step in its height is its receiver's and no climb
   */
  static void update(Estimate.Builder estimate, Fix fix, boolean standing) {
    Position at = fix.getPosition();
    if (fix.getTimeMs() - estimate.getAltTimeMs() > HeightSources.LIVE_MS) {
      estimate.clearAltMslM().clearClimbMps();
    }
    if (!at.hasAltMslM()) {
      return;
    }
    boolean first = !estimate.hasAltMslM();
    double seconds = first ? 0 : (fix.getTimeMs() - estimate.getAltTimeMs()) / 1000.0;
    double errorM = Accuracy.verticalM(fix);
    HeightSources sources = new HeightSources(estimate, fix);
    HeightSource.Builder source = sources.own();
    double heardM = at.getAltMslM() - source.getBiasM();
    double predictedM = first ? heardM : estimate.getAltMslM() + estimate.getClimbMps() * seconds;
    if (!first && !sources.isNew() && isWild(estimate, heardM, errorM, seconds, standing)) {
      if (!source.hasDoubtedM()) {
        source.setDoubtedM((float) heardM);
        sources.store(estimate);
        return;
      }
      if (seconds <= STEP_S && Math.abs(heardM - source.getDoubtedM()) < 2 * errorM) {
        if (standing) {
          estimate.setLevelShiftM((float) (estimate.getLevelShiftM() + heardM - predictedM));
        }
        predictedM = heardM;
      }
    }
    source.clearDoubtedM();
    sources.compare(at.getAltMslM() - predictedM);
    correct(
        estimate,
        at,
        predictedM,
        at.getAltMslM() - source.getBiasM() - predictedM,
        errorM,
        seconds);
    sources.store(estimate.setAltTimeMs(fix.getTimeMs()));
  }

  /** Its climb may have gone on, stopped or reversed. */
  private static boolean isWild(
      Estimate.Builder estimate, double heardM, double errorM, double seconds, boolean standing) {
    double noiseM = standing ? 2.5 * errorM - 2 : 10 + 3 * errorM;
    return estimate.getFixes() > 2
        && Math.abs(heardM - estimate.getAltMslM())
            > noiseM + (Math.abs(estimate.getClimbMps()) + UNFORESEEN_CLIMB_MPS) * seconds;
  }

  private static void correct(
      Estimate.Builder estimate,
      Position at,
      double predictedM,
      double missM,
      double errorM,
      double seconds) {
    double noise = errorM * errorM;
    double variance =
        Math.max(
            (estimate.hasAltMslM() ? estimate.getAltVariance() : 1e6)
                + NOISE_M2_S2 * seconds * Math.max(1, seconds),
            missM * missM - noise);
    double gain = variance / (variance + noise);
    estimate.setAltMslM(predictedM + gain * missM).setAltVariance(variance * (1 - gain));
    if (at.hasClimbMps()) {
      estimate.setClimbMps(at.getClimbMps());
    } else if (seconds > 0) {
      double climbGain =
          Math.abs(missM) > SURPRISE * errorM
              ? 0.9
              : Math.min(0.9, CALM_CLIMB_GAIN * Math.max(1, seconds));
      estimate.setClimbMps(estimate.getClimbMps() + climbGain * missM / Math.max(1, seconds));
    }
  }
}
