package sorami.tracking.fusion;

import sorami.core.aircraft.Transmitters;
import sorami.core.proto.Datum;
import sorami.core.proto.Fix;

/** One standard deviation of a fix's error. */
final class Accuracy {
  /** The study measured 1 m on the 400 MHz system. An autopilot's position is no worse. */
  private static final double GNSS_M = 1.5;

  private Accuracy() {}

  static double levelM(Fix fix) {
    if (fix.getPosition().hasAccuracyM()) {
      return Math.max(GNSS_M, fix.getPosition().getAccuracyM() / 2.45);
    }
    return Transmitters.isIcao(fix.getTransmitter())
        ? 15
        : fix.getTransmitter().startsWith("rid:") ? 4 : GNSS_M;
  }

  static double verticalM(Fix fix) {
    return fix.getPosition().getDatum() == Datum.PRESSURE ? 4 : Math.min(20, 1.4 * levelM(fix));
  }
}
