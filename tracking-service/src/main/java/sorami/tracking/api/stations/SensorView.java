package sorami.tracking.api.stations;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.SensorIds;
import sorami.core.geo.LatLon;
import sorami.core.proto.SensorStatus;
import sorami.core.proto.StationReport;
import sorami.tracking.registry.Station;
import sorami.tracking.support.json.Outbound;

/**
 * One of the sensors behind a station.
 *
 * @param name what it calls itself, if that cannot be an ID
 * @param reported where it says that it is
 * @param confirmed where an admin has put it. Without this, what it hears is judged by the
 *     station's place
 * @param awayM how far it says that it is from the place that counts
 * @param status its own word, such as {@code normal} or {@code invalid license}
 */
@Outbound
public record SensorView(
    String id,
    @Nullable String name,
    @Nullable SensorPlace reported,
    @Nullable SensorPlace confirmed,
    @Nullable Double awayM,
    @Nullable String status,
    @Nullable Instant lastSeen) {
  private static final int MOST = 100;

  /** A place on the ground. */
  @Outbound
  public record SensorPlace(double lat, double lon) {
    static SensorPlace of(LatLon at) {
      return new SensorPlace(at.lat(), at.lon());
    }
  }

  static List<SensorView> of(Station station, LatLon stationAt, Optional<StationReport> report) {
    Map<String, SensorView> all = new TreeMap<>();
    station
        .sensorPlaces()
        .forEach(
            (id, at) ->
                all.put(id, new SensorView(id, null, null, SensorPlace.of(at), null, null, null)));
    report.ifPresent(
        last ->
            last.getHeartbeat().getSensorsList().stream()
                .filter(sensor -> SensorIds.isValid(sensor.getId()))
                .limit(MOST)
                .forEach(
                    sensor ->
                        all.put(
                            sensor.getId(),
                            heard(
                                sensor,
                                station.sensorPlaces().get(sensor.getId()),
                                stationAt,
                                last.getAtMs()))));
    return List.copyOf(all.values());
  }

  private static SensorView heard(
      SensorStatus sensor, @Nullable LatLon confirmed, LatLon stationAt, long atMs) {
    Optional<LatLon> said =
        Optional.of(new LatLon(sensor.getPlace().getLat(), sensor.getPlace().getLon()))
            .filter(at -> at.isOnEarth() && !at.isNoFix());
    return new SensorView(
        sensor.getId(),
        sensor.getName().isEmpty() ? null : SensorIds.shown(sensor.getName()),
        said.map(SensorPlace::of).orElse(null),
        confirmed == null ? null : SensorPlace.of(confirmed),
        said.map(at -> Math.rint(at.distanceM(requireNonNullElse(confirmed, stationAt))))
            .orElse(null),
        sensor.getStatus().matches("[ -~]{1,40}") ? sensor.getStatus() : null,
        Instant.ofEpochMilli(atMs - Math.max(0, Math.min(atMs, sensor.getSilentMs()))));
  }
}
