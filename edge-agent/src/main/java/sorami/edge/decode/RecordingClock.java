package sorami.edge.decode;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import sorami.core.fix.FixTimes;
import sorami.core.proto.Reception;

/** Sets when receptions were heard, also where a recording has only the time of day or hour. */
public final class RecordingClock {
  /** The clock that stamped a file may be this far behind GNSS time. */
  private static final long FILE_CLOCK_ERROR_MS = 600_000;

  private final @Nullable LocalDate date;
  private @Nullable Long lastMs;

  public RecordingClock(Settings settings) {
    this.date = settings.date();
  }

  /**
   * In a recording without times of reception, a broadcast time falls on the date that the user
   * gave, or else is the last such time before the file was last written.
   */
  public Reception stamp(Reception.Builder reception, Moment heard) {
    long heardMs = heard.ms();
    if (heard.guessed()) {
      switch (reception.getFixTimeCase()) {
        case MS_OF_UTC_DAY ->
            lastMs = FixTimes.nearest(reception.getMsOfUtcDay(), FixTimes.DAY_MS, nearMs(heardMs));
        case MS_OF_UTC_HOUR ->
            lastMs =
                FixTimes.nearest(
                    reception.getMsOfUtcHour(),
                    FixTimes.HOUR_MS,
                    heardMs + FILE_CLOCK_ERROR_MS - FixTimes.HOUR_MS / 2);
        case EPOCH_MS -> lastMs = reception.getEpochMs();
        case FIXTIME_NOT_SET -> {}
      }
      heardMs = requireNonNullElse(lastMs, heardMs);
    }
    return reception.setHeardAtMs(heardMs).setImported(heard.imported()).build();
  }

  private long nearMs(long storedMs) {
    if (date == null) {
      return storedMs + FILE_CLOCK_ERROR_MS - FixTimes.DAY_MS / 2;
    }
    return requireNonNullElse(lastMs, date.toEpochDay() * FixTimes.DAY_MS + FixTimes.DAY_MS / 2);
  }
}
