package sorami.edge.decode;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sorami.core.fix.FixTimes;
import sorami.core.proto.Reception;
import sorami.edge.input.Feed;

/** Dates the receptions of a format that carries only the time of day. */
public final class RecordingClock {
  /** The clock that stamped a file may be this far behind GNSS time. */
  private static final long FILE_CLOCK_ERROR_MS = 600_000;

  private final Settings settings;
  private @Nullable Long lastMs;

  public RecordingClock(Settings settings) {
    this.settings = settings;
  }

  /**
   * Sets when a reception was heard. Live, that is now. In a recording it follows from the date
   * that the user gave, or else is the last such time of day before the file was last written.
   */
  public Reception stamp(Reception.Builder reception, Feed feed) {
    Optional<Instant> storedAt = feed.storedAt().get();
    if (storedAt.isEmpty()) {
      return reception.setHeardAtMs(settings.clock().millis()).build();
    }
    long storedMs = storedAt.get().toEpochMilli();
    long heardMs =
        reception.hasMsOfUtcDay()
            ? FixTimes.nearest(reception.getMsOfUtcDay(), FixTimes.DAY_MS, nearMs(storedMs))
            : requireNonNullElse(lastMs, storedMs);
    if (reception.hasMsOfUtcDay()) {
      lastMs = heardMs;
    }
    return reception.setHeardAtMs(heardMs).setImported(true).build();
  }

  private long nearMs(long storedMs) {
    LocalDate date = settings.date();
    if (date == null) {
      return storedMs + FILE_CLOCK_ERROR_MS - FixTimes.DAY_MS / 2;
    }
    return requireNonNullElse(lastMs, date.toEpochDay() * FixTimes.DAY_MS + FixTimes.DAY_MS / 2);
  }
}
