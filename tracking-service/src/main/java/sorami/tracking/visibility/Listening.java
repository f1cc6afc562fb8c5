package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import sorami.core.geo.LatLon;
import sorami.tracking.records.stations.RadioSystem;
import sorami.tracking.records.stations.StationWatches;
import sorami.tracking.registry.Station;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.input.Periods;
import sorami.tracking.support.json.Outbound;

/**
 * Whether stations were listening at a place in a period, which says what it means that nothing was
 * heard.
 *
 * @param share of the period in which any station was, from 0 to 1
 * @param systems the same for each kind of broadcast
 * @param gaps the first of the times at which none was
 * @param outsideArea the place is not in the viewer's jurisdiction, so others' flights there are
 *     not listed
 */
@Outbound
public record Listening(
    double share,
    Map<String, Double> systems,
    List<Listener> stations,
    List<Outage> gaps,
    boolean outsideArea) {
  private static final int MOST_GAPS = 20;

  /** A station that had the place within its usual range. */
  @Outbound
  public record Listener(String id, String name, double distanceM, double share) {}

  /** A time in which no station is known to have listened. */
  @Outbound
  public record Outage(Instant from, Instant to) {}

  /** What lies in the future does not count. */
  public static Listening of(
      Gate gate, List<StationWatches.Watch> watches, LatLon place, Period asked) {
    Period period =
        new Period(
            asked.from(),
            Collections.max(List.of(asked.from(), Collections.min(List.of(asked.to(), gate.now)))));
    Map<String, Double> systems = new TreeMap<>();
    Set<StationWatches.Watch> near = new LinkedHashSet<>();
    for (RadioSystem system : RadioSystem.values()) {
      List<StationWatches.Watch> reaching =
          watches.stream()
              .filter(
                  watch ->
                      watch.systems().contains(system)
                          && watch.at().distanceM(place) <= system.reachM())
              .toList();
      systems.put(Check.label(system), times(reaching).shareOf(period));
      near.addAll(reaching);
    }
    List<Listener> stations =
        near.stream()
            .collect(Collectors.groupingBy(StationWatches.Watch::station))
            .entrySet()
            .stream()
            .map(
                own ->
                    new Listener(
                        own.getKey(),
                        gate.registry.station(own.getKey()).map(Station::name).orElse(own.getKey()),
                        Math.rint(own.getValue().get(0).at().distanceM(place)),
                        times(own.getValue()).shareOf(period)))
            .filter(listener -> listener.share() > 0)
            .sorted(Comparator.comparingDouble(Listener::distanceM))
            .toList();
    return new Listening(
        times(near).shareOf(period),
        systems,
        stations,
        times(near).gapsIn(period).stream()
            .limit(MOST_GAPS)
            .map(gap -> new Outage(gap.from(), gap.to()))
            .toList(),
        !gate.jurisdiction.contains(place));
  }

  static Periods times(Collection<StationWatches.Watch> watches) {
    return Periods.union(watches.stream().map(StationWatches.Watch::period));
  }
}
