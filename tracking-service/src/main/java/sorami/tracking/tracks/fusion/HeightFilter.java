package sorami.tracking.tracks.fusion;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import sorami.core.proto.Datum;
import sorami.core.proto.Estimate;
import sorami.core.proto.Fix;
import sorami.core.proto.HeightSource;
import sorami.core.proto.Position;

/**
 * Follows height and climb. An aircraft's transmitters disagree on height by a steady amount, so
 * the best of them sets the height and the others are shifted onto it.
 */
final class HeightFilter {
  private static final double NOISE_M2_S2 = 4;
  private static final double CALM_CLIMB_GAIN = 0.2;

  /** A miss of this many standard deviations is a real change of climb, not noise. */
  private static final double SURPRISE = 4;

  private static final double BIAS_GAIN = 0.1;
  private static final long SOURCE_KEPT_MS = 10_000;

  private HeightFilter() {}

  static void update(Estimate.Builder estimate, Fix fix) {
    Position at = fix.getPosition();
    List<HeightSource> alive =
        estimate.getHeightSourcesList().stream()
            .filter(source -> fix.getTimeMs() - source.getTimeMs() <= SOURCE_KEPT_MS)
            .toList();
    if (alive.isEmpty()) {
      estimate.clearAltMslM().clearClimbMps().clearHeightSources();
    }
    if (!at.hasAltMslM()) {
      return;
    }
    double seconds = alive.isEmpty() ? 0 : (fix.getTimeMs() - estimate.getAltTimeMs()) / 1000.0;
    double predictedM =
        estimate.hasAltMslM()
            ? estimate.getAltMslM() + estimate.getClimbMps() * seconds
            : at.getAltMslM();
    boolean pressure = at.getDatum() == Datum.PRESSURE;
    HeightSource.Builder source =
        HeightSource.newBuilder()
            .setTransmitter(fix.getTransmitter())
            .setTimeMs(fix.getTimeMs())
            .setErrorM(pressure ? 100 : Accuracy.verticalM(fix));
    Map<Boolean, List<HeightSource>> isThis =
        alive.stream()
            .collect(
                Collectors.partitioningBy(
                    known -> known.getTransmitter().equals(fix.getTransmitter())));
    List<HeightSource> others = isThis.getOrDefault(false, List.of());
    Optional<HeightSource> known = isThis.getOrDefault(true, List.of()).stream().findFirst();
    boolean best = others.stream().allMatch(other -> outranks(source, other));
    double gapM = at.getAltMslM() - predictedM;
    // A source that has become the best gives up its shift gradually, so the height does not jump.
    source.setBiasM(
        known
            .map(old -> old.getBiasM() + BIAS_GAIN * ((best ? 0 : gapM) - old.getBiasM()))
            .orElse(best ? 0 : gapM));
    if (known.isEmpty() && best && !others.isEmpty()) {
      predictedM += gapM;
      others =
          others.stream()
              .map(other -> other.toBuilder().setBiasM(other.getBiasM() - gapM).build())
              .toList();
    }
    correct(
        estimate,
        at,
        predictedM,
        at.getAltMslM() - source.getBiasM() - predictedM,
        Accuracy.verticalM(fix),
        seconds);
    estimate
        .clearHeightSources()
        .addAllHeightSources(others)
        .addHeightSources(source)
        .setAltTimeMs(fix.getTimeMs());
    if (best) {
      estimate.setPressureOnly(pressure);
    }
  }

  private static boolean outranks(HeightSource.Builder source, HeightSource other) {
    return source.getErrorM() < other.getErrorM()
        || (source.getErrorM() == other.getErrorM()
            && source.getTransmitter().compareTo(other.getTransmitter()) < 0);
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
