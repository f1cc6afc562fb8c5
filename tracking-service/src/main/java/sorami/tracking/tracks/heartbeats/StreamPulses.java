package sorami.tracking.tracks.heartbeats;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import sorami.core.proto.StationReport;

/** The last pulse of each task of a stream. A task sends one every second. */
public final class StreamPulses {
  private static final long EVERY_MS = 1000;
  private static final long MISSED_MS = 4000;

  /** Half of the time for which a fix is live. */
  private static final long BEHIND_MS = 5000;

  private record Pulse(long atMs, long waitMs, long steadySinceMs) {}

  private final Map<String, Pulse> byTask = new ConcurrentHashMap<>();

  void take(String task, StationReport report) {
    Pulse last = byTask.get(task);
    long atMs = report.getAtMs();
    boolean unbroken =
        last != null
            && atMs >= last.atMs()
            && atMs - last.atMs() <= MISSED_MS
            && report.getWaitMs() < BEHIND_MS;
    byTask.put(
        task,
        new Pulse(
            atMs, report.getWaitMs(), unbroken ? requireNonNull(last).steadySinceMs() : atMs));
  }

  /** Whether every task has just been heard. */
  public boolean areBeating(long nowMs) {
    return !byTask.isEmpty()
        && byTask.values().stream().allMatch(pulse -> Math.abs(nowMs - pulse.atMs()) < MISSED_MS);
  }

  /** Whether every task has been getting records through in time for at least this long. */
  public boolean areSteady(long nowMs, Duration atLeast) {
    return areBeating(nowMs)
        && byTask.values().stream()
            .allMatch(pulse -> nowMs - pulse.steadySinceMs() > atLeast.toMillis());
  }

  /**
   * How long the slowest task's records have waited, or it has been overdue. Empty before any
   * pulse.
   */
  public OptionalLong delayMs(long nowMs) {
    return byTask.values().stream()
        .mapToLong(pulse -> pulse.waitMs() + Math.max(0, Math.abs(nowMs - pulse.atMs()) - EVERY_MS))
        .max();
  }
}
