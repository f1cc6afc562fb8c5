package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sorami.tracking.records.stations.StationWatches;
import sorami.tracking.registry.Station;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.input.Periods;
import sorami.tracking.support.json.Outbound;

/**
 * How much of a period a station was running.
 *
 * @param since the start of the period, or when the station was first known to run
 * @param share of the time from then until the period's end or now. Absent if it had not yet run
 */
@Outbound
public record Availability(
    String id,
    String name,
    @Nullable Instant since,
    @Nullable Double share,
    long outages,
    long downMinutes) {
  /**
   * Of the stations in the viewer's area. One that is revoked counts only if it ran in the period.
   */
  public static List<Availability> of(Gate gate, StationWatches watches, Period period) {
    Map<String, List<StationWatches.Watch>> ran =
        watches.during(period).stream()
            .collect(Collectors.groupingBy(StationWatches.Watch::station));
    Map<String, Instant> first = watches.firstKnown();
    Instant end = Collections.min(List.of(period.to(), gate.now));
    return gate.registry.stations().stream()
        .filter(
            station ->
                gate.isInOwnArea(station.position())
                    && (!station.revoked() || ran.containsKey(station.id())))
        .sorted(Comparator.comparing(Station::name))
        .map(
            station -> {
              Periods times = Listening.times(ran.getOrDefault(station.id(), List.of()));
              Period counted =
                  new Period(
                      Collections.max(
                          List.of(period.from(), first.getOrDefault(station.id(), end))),
                      station.revoked()
                          ? Collections.min(
                              List.of(end, times.parts().get(times.parts().size() - 1).to()))
                          : end);
              List<Period> gaps = times.gapsIn(counted);
              boolean known = counted.from().isBefore(counted.to());
              return new Availability(
                  station.id(),
                  station.name(),
                  known ? counted.from() : null,
                  known ? times.shareOf(counted) : null,
                  gaps.size(),
                  Math.round(
                      gaps.stream().mapToLong(gap -> gap.length().toSeconds()).sum() / 60.0));
            })
        .toList();
  }
}
