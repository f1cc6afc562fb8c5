package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sorami.tracking.records.history.Flight;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.input.Period;

/**
 * The part of a flight that a viewer may see: what lies in its area, and all from a time on.
 *
 * @param wholeFrom after the flight's end if no more than the area is seen
 */
record VisiblePart(FlightHistory history, Flight flight, Area area, Instant wholeFrom) {
  /** In time order. */
  Stream<StoredFix> fixes(Instant from, Instant to) {
    Instant areaTo = Collections.min(List.of(to, lastOfArea()));
    Instant restFrom = Collections.max(List.of(from, wholeFrom));
    return Stream.concat(
        hasAreaPart() && !from.isAfter(areaTo)
            ? history.fixes(flight, area, from, areaTo)
            : Stream.empty(),
        hasRest() && !restFrom.isAfter(to)
            ? history.fixes(flight, Area.EVERYWHERE, restFrom, to)
            : Stream.empty());
  }

  /** Empty if there is nothing to see. */
  Optional<Period> period() {
    if (!wholeFrom.isAfter(flight.start())) {
      return Optional.of(new Period(flight.start(), flight.end()));
    }
    return fixes(flight.start(), flight.end())
        .findFirst()
        .map(
            first ->
                new Period(
                    first.time(),
                    hasRest() ? flight.end() : history.lastFix(flight, area).orElse(first).time()));
  }

  private boolean hasAreaPart() {
    return wholeFrom.isAfter(flight.start()) && area.touches(flight.bounds());
  }

  private boolean hasRest() {
    return !wholeFrom.isAfter(flight.end());
  }

  /** Times are stored to the millisecond. */
  private Instant lastOfArea() {
    return wholeFrom.isAfter(flight.start()) ? wholeFrom.minusMillis(1) : flight.start();
  }
}
