package sorami.tracking.tracks.heartbeats;

import java.util.Collection;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import sorami.core.proto.Heartbeat;
import sorami.core.proto.StationReport;

/** Compares the server's clock with the GNSS time that stations report. */
final class ClockError {
  /** Fixes are rejected as from the future once the server is 2 s behind. */
  private static final long MOST_BEHIND_MS = 1000;

  /** A broadcast time is up to a second or two old when it is heard. */
  private static final long MOST_AHEAD_MS = 3000;

  private static final long AIRCRAFT_ERROR_MS = 33_000;

  private ClockError() {}

  /**
   * How far the server is ahead, if it is too far either way. A station's own GNSS receiver goes
   * before broadcasts, which anyone can forge, and then more than half of the stations must agree.
   */
  static OptionalLong of(Collection<StationReport> heartbeats) {
    long[] errors = errors(heartbeats, Heartbeat::hasGnssSkewMs, ClockError::byReceiver);
    if (errors.length == 0) {
      errors = errors(heartbeats, Heartbeat::hasHeardSkewMs, ClockError::byBroadcasts);
    }
    if (errors.length == 0) {
      return OptionalLong.empty();
    }
    long lower = errors[(errors.length - 1) / 2];
    long upper = errors[errors.length / 2];
    if (lower > MOST_AHEAD_MS) {
      return OptionalLong.of(lower);
    }
    return upper < -MOST_BEHIND_MS ? OptionalLong.of(upper) : OptionalLong.empty();
  }

  private static long byReceiver(StationReport report) {
    return report.getHeartbeat().getGnssSkewMs() - report.getSkewMs();
  }

  /** Where an aircraft's clock or link could be the cause, the station's own clock decides. */
  private static long byBroadcasts(StationReport report) {
    long heardSkewMs = report.getHeartbeat().getHeardSkewMs();
    long errorMs = heardSkewMs - report.getSkewMs();
    boolean sidesWithBroadcasts =
        Math.abs(heardSkewMs) <= MOST_AHEAD_MS && Math.abs(report.getSkewMs()) > MOST_BEHIND_MS;
    return Math.abs(errorMs) > AIRCRAFT_ERROR_MS || sidesWithBroadcasts ? errorMs : 0;
  }

  private static long[] errors(
      Collection<StationReport> reports,
      Predicate<Heartbeat> known,
      ToLongFunction<StationReport> errorMs) {
    return reports.stream()
        .filter(report -> known.test(report.getHeartbeat()))
        .mapToLong(errorMs)
        .sorted()
        .toArray();
  }
}
