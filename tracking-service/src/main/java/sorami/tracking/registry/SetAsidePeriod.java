package sorami.tracking.registry;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Hearing;
import sorami.tracking.support.json.Outbound;

/**
 * What one station sent in a period, or dated in it, counts for nothing. Both ends are included.
 */
@Outbound
public record SetAsidePeriod(
    UUID id, String station, Instant from, Instant until, @Nullable String reason) {
  public boolean covers(Hearing hearing, long fixTimeMs) {
    // The time of arrival is stored to the second.
    return hearing.getStation().equals(station)
        && (overlaps(fixTimeMs, fixTimeMs)
            || (hearing.getArrivedMs() > 0
                && overlaps(hearing.getArrivedMs(), hearing.getArrivedMs() + 999)));
  }

  private boolean overlaps(long firstMs, long lastMs) {
    return lastMs >= from.toEpochMilli() && firstMs <= until.toEpochMilli();
  }
}
