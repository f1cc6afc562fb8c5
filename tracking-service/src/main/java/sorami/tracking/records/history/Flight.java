package sorami.tracking.records.history;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.input.Period;

/**
 * An unbroken run of one subject's fixes.
 *
 * @param id {@link #UNSAVED} until it has a row
 * @param takeOff it follows a landing, and so is never joined to the flight before
 * @param trackStart when the first live track of it began, if there was one
 * @param held it is past the retention period, and is kept only for a case
 */
public record Flight(
    long id,
    String subject,
    List<String> transmitters,
    Kind kind,
    Instant start,
    Instant end,
    Box bounds,
    boolean takeOff,
    @Nullable Instant trackStart,
    boolean held) {
  static final long UNSAVED = Long.MAX_VALUE;

  static Flight of(String subject, StoredFix fix) {
    return new Flight(
        UNSAVED,
        subject,
        List.of(fix.fix().getTransmitter()),
        Kind.ofCode(fix.fix().getPosition().getKind()),
        fix.time(),
        fix.time(),
        Box.at(fix.point()),
        fix.fix().getTakeOff(),
        trackStart(fix),
        false);
  }

  private static @Nullable Instant trackStart(StoredFix fix) {
    return fix.fix().getOpensTrack() ? fix.time() : null;
  }

  /** The time that its label is made of. Fixes that come late may move its start, but not this. */
  public Instant namedAt() {
    return requireNonNullElse(trackStart, start);
  }

  /** Joins the pieces that are one flight. A joined flight keeps the oldest ID among them. */
  static List<Flight> joined(Collection<Flight> pieces, Duration gap) {
    List<Flight> flights = new ArrayList<>();
    for (Flight piece :
        pieces.stream()
            .sorted(
                Comparator.comparing(Flight::subject)
                    .thenComparing(Flight::start)
                    .thenComparing(piece -> !piece.takeOff))
            .toList()) {
      Flight last = flights.isEmpty() ? null : flights.get(flights.size() - 1);
      if (last != null
          && last.subject.equals(piece.subject)
          && !piece.start.isAfter(last.end.plus(gap))
          && !(piece.takeOff && piece.start.isAfter(last.start))) {
        flights.set(flights.size() - 1, last.followedBy(piece));
      } else {
        flights.add(piece);
      }
    }
    return flights;
  }

  /** With other ends, for reading the fixes around it. */
  public Flight during(Period period) {
    return new Flight(
        id,
        subject,
        transmitters,
        kind,
        period.from(),
        period.to(),
        bounds,
        takeOff,
        trackStart,
        held);
  }

  /** Only its first instant, to be built up again from its fixes under the same ID. */
  Flight shrunkTo(StoredFix first) {
    return new Flight(
        id,
        subject,
        transmitters,
        kind,
        start,
        start,
        Box.at(first.point()),
        takeOff,
        trackStart(first),
        held);
  }

  private Flight followedBy(Flight later) {
    return new Flight(
        Math.min(id, later.id),
        subject,
        transmitters.equals(later.transmitters)
            ? transmitters
            : Stream.concat(transmitters.stream(), later.transmitters.stream())
                .distinct()
                .sorted()
                .toList(),
        kind == Kind.UNKNOWN ? later.kind : kind,
        start,
        end.isAfter(later.end) ? end : later.end,
        bounds.union(later.bounds),
        takeOff,
        trackStart == null || (later.trackStart != null && later.trackStart.isBefore(trackStart))
            ? later.trackStart
            : trackStart,
        held);
  }
}
