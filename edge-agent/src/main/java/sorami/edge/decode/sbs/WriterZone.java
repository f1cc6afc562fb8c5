package sorami.edge.decode.sbs;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the zone in which a live receiver writes its times: readsb writes UTC, and dump1090 its
 * machine's local time. It serves one connection.
 */
final class WriterZone {
  /** How far a receiver's clock may be from the station's. */
  private static final long NEAR_MS = 120_000;

  private static final long CHANGE_OF_SEASON_MS = 3_600_000;
  private static final long JITTER_MS = 10_000;

  private final ZoneId given;
  private @Nullable Set<Long> worldOffsetsMs;
  private @Nullable Long offsetMs;
  private @Nullable Long leastAheadMs;
  private long lastAheadMs;

  WriterZone(ZoneId given) {
    this.given = given;
  }

  /** The instant of a time that was read as if it were UTC. */
  long instantMs(long writtenMs, long arrivalMs) {
    long aheadMs = writtenMs - arrivalMs;
    leastAheadMs = leastAheadMs == null ? aheadMs : Math.min(leastAheadMs, aheadMs);
    // A recording that is piped in gains on the clock, and would pass through some zone's present.
    boolean open =
        offsetMs == null
            ? aheadMs - leastAheadMs <= JITTER_MS
            : Math.abs(Math.abs(aheadMs - lastAheadMs) - CHANGE_OF_SEASON_MS) <= JITTER_MS;
    lastAheadMs = aheadMs;
    Instant now = Instant.ofEpochMilli(arrivalMs);
    if (open) {
      offsetMs =
          Stream.concat(
                  Stream.of(0L, offsetMs(given, now)), Stream.of(now).flatMap(this::worldOffsetsMs))
              .filter(candidate -> Math.abs(aheadMs - candidate) <= NEAR_MS)
              .findFirst()
              .orElse(offsetMs);
    }
    if (offsetMs != null) {
      return writtenMs - offsetMs;
    }
    // Read as UTC it would be hours in the future, so it is an old time of the given zone.
    return aheadMs > NEAR_MS ? writtenMs - offsetMs(given, now) : writtenMs;
  }

  private Stream<Long> worldOffsetsMs(Instant now) {
    if (worldOffsetsMs == null) {
      worldOffsetsMs =
          ZoneId.getAvailableZoneIds().stream()
              .map(id -> offsetMs(ZoneId.of(id), now))
              .collect(Collectors.toSet());
    }
    return worldOffsetsMs.stream();
  }

  private static long offsetMs(ZoneId zone, Instant now) {
    return zone.getRules().getOffset(now).getTotalSeconds() * 1000L;
  }
}
