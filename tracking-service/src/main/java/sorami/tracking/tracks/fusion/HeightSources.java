package sorami.tracking.tracks.fusion;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import sorami.core.proto.Datum;
import sorami.core.proto.Estimate;
import sorami.core.proto.EstimateOrBuilder;
import sorami.core.proto.Fix;
import sorami.core.proto.HeightSource;
import sorami.core.proto.Position;

/**
 * The heights of an aircraft's transmitters disagree by a steady amount. The best of them leads,
 * and the others are shifted onto it. The track's height moves to a new leader's gradually.
 */
final class HeightSources {
  static final long LIVE_MS = 10_000;

  private static final long REMEMBERED_MS = 120_000;
  private static final double BIAS_GAIN = 0.1;
  private static final double HANDOVER_MPS = 0.5;

  /** A source takes the lead only if its error is below this share of the leader's. */
  private static final double CLEARLY_BETTER = 0.8;

  /** The weather, and not the sensor, makes a pressure altitude this poor. */
  private static final double PRESSURE_ERROR_M = 100;

  private final List<HeightSource.Builder> others = new ArrayList<>();
  private final HeightSource.Builder own;
  private final boolean known;
  private final double sinceS;

  /** The sources of an estimate, as one of them gives a height. */
  HeightSources(EstimateOrBuilder estimate, Fix fix) {
    boolean pressure = fix.getPosition().getDatum() == Datum.PRESSURE;
    HeightSource.Builder found = null;
    for (HeightSource source : estimate.getHeightSourcesList()) {
      if (source.getTransmitter().equals(fix.getTransmitter())
          && source.getPressure() == pressure) {
        found = source.toBuilder();
      } else if (fix.getTimeMs() - source.getTimeMs() <= REMEMBERED_MS) {
        others.add(source.toBuilder());
      }
    }
    known = found != null;
    own = found == null ? HeightSource.newBuilder() : found;
    sinceS = known ? Math.min(2, (fix.getTimeMs() - own.getTimeMs()) / 1000.0) : 0;
    own.setTransmitter(fix.getTransmitter())
        .setPressure(pressure)
        .setTimeMs(fix.getTimeMs())
        .setErrorM(pressure ? PRESSURE_ERROR_M : Accuracy.verticalM(fix));
  }

  HeightSource.Builder own() {
    return own;
  }

  boolean isNew() {
    return !known;
  }

  /** Takes note of how much higher than the track the source reads now. */
  void compare(double gapM) {
    List<HeightSource.Builder> live =
        others.stream().filter(other -> own.getTimeMs() - other.getTimeMs() <= LIVE_MS).toList();
    own.setLeads(
        live.stream()
            .filter(HeightSource.Builder::getLeads)
            .allMatch(leader -> own.getErrorM() < CLEARLY_BETTER * leader.getErrorM()));
    if (own.getLeads()) {
      others.forEach(other -> other.setLeads(false));
    }
    if (!known) {
      own.setBiasM(live.isEmpty() ? 0 : gapM);
    } else if (!own.getLeads()) {
      own.setBiasM(own.getBiasM() + BIAS_GAIN * (gapM - own.getBiasM()));
    }
  }

  /** Moves the track's height towards its leader's, and keeps the sources in the estimate. */
  void store(Estimate.Builder estimate) {
    // While a height from GNSS is remembered, the shift onto it corrects for the weather.
    boolean pressureOnly =
        own.getPressure() && others.stream().allMatch(HeightSource.Builder::getPressure);
    if (own.getLeads() && own.getPressure() == pressureOnly) {
      double mostM =
          pressureOnly == estimate.getPressureOnly()
              ? HANDOVER_MPS * sinceS
              : Double.POSITIVE_INFINITY;
      double shiftM = Math.max(-mostM, Math.min(mostM, own.getBiasM()));
      estimate
          .setAltMslM(estimate.getAltMslM() + shiftM)
          .setLevelShiftM((float) (estimate.getLevelShiftM() + shiftM))
          .setPressureOnly(pressureOnly);
      own.setBiasM(own.getBiasM() - shiftM);
      others.forEach(other -> other.setBiasM(other.getBiasM() - shiftM));
    }
    estimate.clearHeightSources().addHeightSources(own);
    others.forEach(estimate::addHeightSources);
  }

  /** A fix's height on the track's scale, if its source is known. */
  static OptionalDouble read(EstimateOrBuilder estimate, Fix fix) {
    Position at = fix.getPosition();
    for (HeightSource source : estimate.getHeightSourcesList()) {
      if (at.hasAltMslM()
          && source.getTransmitter().equals(fix.getTransmitter())
          && source.getPressure() == (at.getDatum() == Datum.PRESSURE)) {
        return OptionalDouble.of(at.getAltMslM() - source.getBiasM());
      }
    }
    return OptionalDouble.empty();
  }
}
