package sorami.tracking.tracks.alertrules;

import java.util.List;

/** An aircraft declares an emergency. Falling silent does not end it. */
final class EmergencyRule implements AlertRule {
  @Override
  public List<Finding> check(Situation now) {
    return now.track().getPosition().getEmergency()
        ? Finding.of(AlertType.EMERGENCY, now.isLive(), now.alert())
        : List.of();
  }
}
