package sorami.tracking.tracks.alertrules;

import java.time.Duration;
import sorami.tracking.support.config.Settings;

/** The settings that the rules go by. */
public record Limits(
    Duration liveWindow,
    Protected drones,
    Protected crewed,
    Duration lookAhead,
    double maxHeightM,
    double lowBatteryPercent) {
  /** A protected volume: a cylinder around an aircraft. */
  public record Protected(double levelM, double verticalM) {}

  public static Limits of(Settings settings) {
    Settings.Alerts alerts = settings.alerts();
    return new Limits(
        settings.liveWindow(),
        new Protected(alerts.droneLevelM(), alerts.droneVerticalM()),
        new Protected(alerts.crewedLevelM(), alerts.crewedVerticalM()),
        alerts.lookAhead(),
        alerts.maxHeightM(),
        alerts.lowBatteryPercent());
  }
}
