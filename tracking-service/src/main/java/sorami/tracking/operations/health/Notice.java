package sorami.tracking.operations.health;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;

/** What users are told in a banner. */
public enum Notice {
  LIVE_DELAYED,
  HISTORY_DELAYED,
  DATABASE_DOWN,
  LOGIN_DOWN,
  STATIONS_THROTTLED,
  /** For admins only: the System page has something that affects no user yet. */
  NEEDS_ATTENTION;

  private static final double LIVE_LATE_S = 5;
  private static final double HISTORY_LATE_S = 60;

  public static List<Notice> of(SystemReport report, boolean admin) {
    return Arrays.stream(values())
        .filter(notice -> notice.holds(report) && (admin || notice != NEEDS_ATTENTION))
        .toList();
  }

  private boolean holds(SystemReport report) {
    return switch (this) {
      case LIVE_DELAYED ->
          !report.isUp(Part.KAFKA)
              || requireNonNullElse(report.liveDelayS(), Double.MAX_VALUE) > LIVE_LATE_S;
      case HISTORY_DELAYED ->
          report.isUp(Part.DATABASE)
              && (!report.isUp(Part.HISTORY)
                  || requireNonNullElse(report.historyDelayS(), 0.0) > HISTORY_LATE_S);
      case DATABASE_DOWN -> !report.isUp(Part.DATABASE);
      case LOGIN_DOWN -> !report.isUp(Part.LOGIN);
      case STATIONS_THROTTLED -> !report.throttledStations().isEmpty();
      case NEEDS_ATTENTION ->
          !report.setAside().isEmpty()
              || !report.isUp(Part.WORKERS)
              || report.disks().stream().anyMatch(SystemReport.DiskState::low);
    };
  }
}
