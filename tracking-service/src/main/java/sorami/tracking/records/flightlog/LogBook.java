package sorami.tracking.records.flightlog;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What an owner says of an aircraft as a whole.
 *
 * @param totalMinutes that it had flown by {@code totalAt}, or with none before its first entry
 */
public record LogBook(
    int totalMinutes,
    @Nullable Instant totalAt,
    @Nullable String model,
    @Nullable String maker,
    @Nullable String typeCertificate,
    @Nullable String airworthiness) {
  static final LogBook BLANK = new LogBook(0, null, null, null, null, null);
}
