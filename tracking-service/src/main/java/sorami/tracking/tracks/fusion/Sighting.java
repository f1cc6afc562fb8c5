package sorami.tracking.tracks.fusion;

import java.util.OptionalDouble;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Fix;
import sorami.core.proto.StayOrBuilder;

/**
 * One moment of a track, as the questions of movement and ground see it.
 *
 * @param at by the estimate
 * @param levelM its height on a scale that no change of source shifts, by the estimate
 * @param heardLevelM the same by the fix alone, which is noisier but never lags or overshoots
 */
record Sighting(Fix fix, LatLon at, double speedMps, OptionalDouble levelM, double heardLevelM) {
  long timeMs() {
    return fix.getTimeMs();
  }

  /** How far it is from a stay, by whichever of the estimate and the fix is nearer. */
  double awayM(StayOrBuilder stay) {
    LatLon there = Stays.point(stay);
    return Math.min(
        Offset.between(there, at).length(),
        Offset.between(there, LatLon.of(fix.getPosition())).length());
  }

  /** How far it is above a stay, in the same way. With either level unknown, that is nothing. */
  double aboveM(StayOrBuilder stay) {
    if (levelM.isEmpty() || !stay.hasLevelM()) {
      return 0;
    }
    double estimatedM = levelM.getAsDouble() - stay.getLevelM();
    double heardM = heardLevelM - stay.getLevelM();
    return Math.abs(estimatedM) < Math.abs(heardM) ? estimatedM : heardM;
  }

  double horizontalErrorM() {
    return Accuracy.horizontalM(fix);
  }

  double verticalErrorM() {
    return Accuracy.verticalM(fix);
  }

  /** Further up or down than noise and drift take a receiver that stands still. */
  double hopHeightM() {
    return 5.5 + 1.5 * verticalErrorM();
  }

  double hopLengthM() {
    return 6 + 3 * horizontalErrorM();
  }
}
