package sorami.tracking.records.history;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.tracking.registry.accounts.Viewer;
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

  /** Where the pilot was said to be, by one station, at the time of one fix. */
  record Pilot(Instant time, String station, LatLon at) {}

  /** Those that are still kept, the latest first. */
  List<Pilot> pilots(Flight flight);

  /** Whether a case that the viewer has open keeps the flight. */
  boolean isHeldFor(Flight flight, Viewer viewer);

  /** The flights that may touch a box, and whose last fixes announced a registration mark. */
  List<Flight> announcing(String mark, Box box);

  /** The last believed fix of each subject that has one. */
  Map<String, StoredFix> lastBelieved(Set<String> subjects);
}
