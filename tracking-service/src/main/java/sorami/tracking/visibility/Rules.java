package sorami.tracking.visibility;

import java.time.Duration;
import sorami.tracking.support.config.Settings;

/** The settings that the gate goes by. */
public record Rules(
    String pseudonymSecret,
    Duration liveWindow,
    Duration flightGap,
    double nearM,
    double areaM,
    double terminalM) {
  static Rules of(Settings settings) {
    Settings.Traffic traffic = settings.traffic();
    return new Rules(
        settings.pseudonymSecret(),
        settings.liveWindow(),
        settings.flightGap(),
        traffic.nearM(),
        traffic.areaM(),
        traffic.terminalM());
  }

  @Override
  public String toString() {
    return "Rules";
  }
}
