package sorami.tracking.records.flightlog;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.input.Period;

/**
 * One line of a flight record.
 *
 * @param heard null for a flight that the owner added
 * @param given the owner's times, which go before those that were heard
 * @param omitted the owner says that it was no flight
 * @param remarks null until the owner has touched the entry
 */
public record LogEntry(
    UUID id,
    @Nullable Sortie heard,
    @Nullable Period given,
    boolean omitted,
    @Nullable Remarks remarks) {
  /** What only the owner knows. This is a stored form: fields may be added, but none renamed. */
  public record Remarks(
      @Nullable String takeOffPlace,
      @Nullable String landingPlace,
      @Nullable String pilot,
      @Nullable String certificate,
      @Nullable String purpose,
      @Nullable String route,
      List<String> specified,
      @Nullable String safety) {
    public static final Remarks NONE =
        new Remarks(null, null, null, null, null, null, List.of(), null);
  }

  public Period period() {
    return given != null ? given : requireNonNull(heard).period();
  }

  /** The record is kept in whole minutes, so that its lines add up to its totals. */
  public long minutes() {
    return Math.max(1, Math.round(period().length().toMillis() / 60_000.0));
  }

  /** Whether it is a piece of another, whose times the owner has given. */
  public boolean isPartOf(LogEntry other) {
    return given == null
        && heard != null
        && !other.omitted
        && other.given != null
        && other.given.contains(heard.middle());
  }
}
