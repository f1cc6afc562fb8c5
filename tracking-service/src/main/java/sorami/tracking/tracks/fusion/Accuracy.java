package sorami.tracking.tracks.fusion;

import sorami.core.aircraft.Scheme;
import sorami.core.proto.Datum;
import sorami.core.proto.Fix;

/** One standard deviation of a fix's error. */
final class Accuracy {
  /** No receiver is believed to be better, whatever it claims. */
  private static final double BEST_M = 1.5;

  private Accuracy() {}

  static double horizontalM(Fix fix) {
    if (fix.getPosition().hasAccuracyM()) {
      return Math.max(BEST_M, fix.getPosition().getAccuracyM() / Motion.RADIUS_95);
    }
    return Scheme.of(fix.getTransmitter()).accuracyM();
  }

  static double verticalM(Fix fix) {
    return fix.getPosition().getDatum() == Datum.PRESSURE
        ? 4
        : Math.min(20, 1.4 * horizontalM(fix));
  }
}
