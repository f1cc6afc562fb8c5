package sorami.tracking.records.stations;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.core.proto.Doubt;
import sorami.core.proto.Fix;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.tracks.heartbeats.RadioRange;

/** Marks the copies that their stations cannot have heard, by where those were then. */
@Singleton
public class RangeCheck {
  private final RegistryStore store;
  private final StationStays stays;
  private final RadioRange range;

  RangeCheck(RegistryStore store, StationStays stays, Configuration config) {
    this.store = store;
    this.stays = stays;
    this.range = new RadioRange(config.alerts());
  }

  public List<Fix> marked(Sql sql, List<Fix> copies) {
    Registry registry = store.current();
    Map<String, Whereabouts> stations = new HashMap<>();
    copies.stream()
        .collect(
            Collectors.groupingBy(
                fix -> fix.getHearing().getStation(), Collectors.summarizingLong(Fix::getTimeMs)))
        .forEach(
            (id, times) ->
                registry
                    .station(id)
                    .map(
                        station ->
                            stays.of(
                                sql,
                                station,
                                Instant.ofEpochMilli(times.getMin()),
                                Instant.ofEpochMilli(times.getMax())))
                    .ifPresent(whereabouts -> stations.put(id, whereabouts)));
    return copies.stream()
        .map(fix -> marked(fix, stations.get(fix.getHearing().getStation())))
        .toList();
  }

  private Fix marked(Fix fix, @Nullable Whereabouts station) {
    if (station == null) {
      return fix;
    }
    for (LatLon place : station.when(fix)) {
      if (range.reaches(place, fix)) {
        return fix;
      }
    }
    return fix.toBuilder()
        .setHearing(fix.getHearing().toBuilder().setDoubt(Doubt.OUT_OF_RANGE))
        .build();
  }
}
