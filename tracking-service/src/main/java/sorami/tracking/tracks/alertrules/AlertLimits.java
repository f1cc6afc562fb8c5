package sorami.tracking.tracks.alertrules;

import java.time.Duration;
import sorami.tracking.support.config.Configuration;

/** The settings that the rules go by. */
public record AlertLimits(
    Duration liveWindow,
    Protected drones,
    Protected crewed,
    Duration lookAhead,
    Duration warnAhead,
    double maxHeightM,
    double lowBatteryPercent) {
  /** A protected volume: a cylinder around an aircraft. */
  public record Protected(double horizontalM, double verticalM) {}

  public static AlertLimits of(Configuration config) {
    Configuration.Alerts alerts = config.alerts();
    return new AlertLimits(
        config.liveWindow(),
        new Protected(alerts.droneHorizontalM(), alerts.droneVerticalM()),
        new Protected(alerts.crewedHorizontalM(), alerts.crewedVerticalM()),
        alerts.lookAhead(),
        alerts.warnAhead(),
        alerts.maxHeightM(),
        alerts.lowBatteryPercent());
  }
}
