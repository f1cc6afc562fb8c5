package sorami.tracking.operations.disk;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalDouble;

/** How fast a disk has been filling, over the last day or since the service started. */
final class DiskTrend {
  private static final Duration SAMPLE_EVERY = Duration.ofMinutes(5);
  private static final Duration LEAST = Duration.ofMinutes(1);
  private static final Duration MOST = Duration.ofDays(1);

  private record Sample(long atNs, long freeBytes) {}

  private final Deque<Sample> samples = new ArrayDeque<>();

  /** Takes a reading. Empty while there are too few, or the disk is not filling. */
  OptionalDouble daysLeft(long freeBytes, long nowNs) {
    if (samples.isEmpty() || nowNs - samples.getLast().atNs() >= SAMPLE_EVERY.toNanos()) {
      samples.add(new Sample(nowNs, freeBytes));
    }
    samples.removeIf(sample -> nowNs - sample.atNs() > MOST.toNanos());
    Sample oldest = samples.getFirst();
    long usedBytes = oldest.freeBytes() - freeBytes;
    double days = (double) (nowNs - oldest.atNs()) / MOST.toNanos();
    return nowNs - oldest.atNs() < LEAST.toNanos() || usedBytes <= 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(freeBytes * days / usedBytes);
  }
}
