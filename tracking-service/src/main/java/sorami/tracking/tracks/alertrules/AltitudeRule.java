package sorami.tracking.tracks.alertrules;

import java.util.List;
import sorami.core.proto.Datum;

/** A drone is above the height limit. */
final class AltitudeRule implements AlertRule {
  private static final double MARGIN_M = 10;

  @Override
  public List<Finding> check(Situation now) {
    double aboveLimitM = now.heightAglM() - now.limits().maxHeightM();
    if (!now.track().getPosition().hasAltMslM()
        || aboveLimitM < -MARGIN_M
        || !now.isFlyingDrone()) {
      return List.of();
    }
    boolean estimated =
        now.terrainMslM().isEmpty() || now.track().getPosition().getDatum() == Datum.PRESSURE;
    return Finding.of(
        AlertType.ALTITUDE,
        aboveLimitM > 0,
        now.alert().setHeightAglM(now.heightAglM()).setEstimated(estimated));
  }
}
