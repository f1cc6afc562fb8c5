package sorami.tracking.records.history;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.geo.Box;

/** Past flights and their fixes. Every method may wait, and a stream reads as it is consumed. */
public interface FlightHistory {
  /**
   * Which flights to look at: those of some subjects, and those that may touch a box.
   *
   * @param box null for only the subjects' flights
   */
  record Search(Set<String> subjects, @Nullable Box box, Instant endsFrom, Instant startsBy) {}

  Optional<Flight> byId(long id);

  /** The latest start first. */
  Stream<Flight> find(Search search);

  /** A flight's fixes inside an area and a period, in time order. */
  Stream<StoredFix> fixes(Flight flight, Area area, Instant from, Instant to);

  Optional<StoredFix> lastFix(Flight flight, Area area);
}
