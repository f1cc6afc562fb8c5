package sorami.tracking.visibility;

import java.time.Duration;
import sorami.tracking.support.config.Configuration;

/** The settings that the gate goes by. */
public record VisibilityRules(
    String pseudonymSecret,
    Duration liveWindow,
    Duration flightGap,
    double nearM,
    double areaM,
    double terminalM) {
  static VisibilityRules of(Configuration config) {
    Configuration.Traffic traffic = config.traffic();
    return new VisibilityRules(
        config.pseudonymSecret(),
        config.liveWindow(),
        config.flightGap(),
        traffic.nearM(),
        traffic.areaM(),
        traffic.terminalM());
  }

  @Override
  public String toString() {
    return "Rules";
  }
}
