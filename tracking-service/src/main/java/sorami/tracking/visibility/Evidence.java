package sorami.tracking.visibility;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Arrival;
import sorami.core.proto.Doubt;
import sorami.core.proto.Hearing;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.tracks.fusion.FixRejection;

/**
 * What an identification rests on: the part of the flight that lies in the jurisdiction.
 *
 * @param stations that heard it and can be believed. Those that are neither live nor from a file
 *     delivered it late, or before this was recorded
 * @param doubtedStations that reported it and were out of range or are set aside
 * @param doubted the fixes that are not believed, by reason
 * @param suspect of a live track, as it is marked now
 */
@Outbound
public record Evidence(
    int fixes,
    int stations,
    int stationsLive,
    int stationsFromFile,
    int doubtedStations,
    Map<String, Integer> doubted,
    @Nullable String suspect) {
  /** Gathers it fix by fix, since a flight may be long. */
  static final class Tally {
    private final Map<Arrival, Set<String>> credible = new EnumMap<>(Arrival.class);
    private final Set<String> doubtedStations = new HashSet<>();
    private final Map<String, Integer> doubted = new TreeMap<>();
    private int fixes;

    void add(StoredFix fix) {
      fixes++;
      fix.rejection().ifPresent(reason -> doubted.merge(reason, 1, Integer::sum));
      for (Hearing hearing : fix.hearings()) {
        (hearing.getDoubt() == Doubt.NO_DOUBT ? by(hearing.getArrival()) : doubtedStations)
            .add(hearing.getStation());
      }
    }

    boolean isAllSetAside() {
      return doubted.containsKey(FixRejection.SET_ASIDE.label())
          && credible.values().stream().allMatch(Set::isEmpty);
    }

    Evidence result(@Nullable String suspect) {
      return new Evidence(
          fixes,
          (int) credible.values().stream().flatMap(Set::stream).distinct().count(),
          by(Arrival.LIVE).size(),
          by(Arrival.FILE).size(),
          doubtedStations.size(),
          doubted,
          suspect);
    }

    private Set<String> by(Arrival arrival) {
      return credible.computeIfAbsent(arrival, key -> new HashSet<>());
    }
  }
}
