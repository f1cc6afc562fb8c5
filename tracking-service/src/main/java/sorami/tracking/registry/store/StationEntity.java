package sorami.tracking.registry.store;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.tracking.registry.Station;
import sorami.tracking.support.json.Json;

/** A row of {@code station}. */
@Entity
@Table(name = "station")
public class StationEntity {
  @Id public String id;
  public String name;
  public double lat;
  public double lon;

  @Column(name = "antenna_height_m")
  public double antennaHeightM;

  public int keyVersion;
  public @Nullable Instant revokedAt;
  public @Nullable Boolean mobile;
  public @Nullable String sensorPlaces;

  public Station value() {
    return new Station(
        id,
        name,
        new LatLon(lat, lon),
        antennaHeightM,
        keyVersion,
        revokedAt != null,
        mobile,
        sensors());
  }

  public Map<String, LatLon> sensors() {
    Map<String, LatLon> places = new TreeMap<>();
    Json.parse(requireNonNullElse(sensorPlaces, "{}"))
        .forEachEntry(
            (sensor, at) ->
                places.put(sensor, new LatLon(at.path(0).asDouble(), at.path(1).asDouble())));
    return places;
  }

  public void keepSensors(Map<String, LatLon> places) {
    ObjectNode json = Json.MAPPER.createObjectNode();
    places.forEach((sensor, at) -> json.putArray(sensor).add(at.lat()).add(at.lon()));
    sensorPlaces = json.toString();
  }
}
