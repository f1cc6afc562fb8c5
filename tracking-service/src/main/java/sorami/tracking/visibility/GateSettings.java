package sorami.tracking.visibility;

import java.time.Duration;
import sorami.tracking.support.config.Configuration;

/** The settings that the gate goes by. */
public record GateSettings(
    String pseudonymSecret, Duration liveWindow, Duration flightGap, double nearM, double areaM) {
  static GateSettings of(Configuration config) {
    Configuration.Traffic traffic = config.traffic();
    return new GateSettings(
        config.pseudonymSecret(),
        config.liveWindow(),
        config.flightGap(),
        traffic.nearM(),
        traffic.areaM());
  }

  /** Keeps the secret out of logs. */
  @Override
  public String toString() {
    return "GateSettings";
  }
}
