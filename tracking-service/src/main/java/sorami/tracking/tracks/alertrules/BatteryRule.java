package sorami.tracking.tracks.alertrules;

import java.util.List;
import java.util.OptionalDouble;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.tracks.fusion.TrackDetails;
import sorami.tracking.tracks.fusion.Tracks;

/** A registered aircraft is in the air with a low battery. */
final class BatteryRule implements AlertRule {
  /** A battery's charge sags under load and recovers. */
  private static final double MARGIN_PERCENT = 10;

  @Override
  public List<Finding> check(Situation now) {
    Aircraft aircraft = now.aircraft().orElse(null);
    if (aircraft == null
        || !Tracks.isFlying(now.track())
        || aircraft.batteryPercent(now.track().getPosition()).isEmpty()) {
      return List.of();
    }
    OptionalDouble percent = aircraft.batteryPercent(TrackDetails.current(now.track()));
    if (percent.isEmpty()) {
      // A battery does not recover because its charge is no longer heard.
      return Finding.of(AlertType.BATTERY, false, now.alert());
    }
    double low = now.limits().lowBatteryPercent();
    return percent.getAsDouble() > low + MARGIN_PERCENT
        ? List.of()
        : Finding.of(
            AlertType.BATTERY,
            percent.getAsDouble() <= low && now.isLive(),
            now.alert().setBatteryPercent(percent.getAsDouble()));
  }
}
