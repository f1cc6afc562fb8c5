package sorami.tracking.registry;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;

/**
 * An enrolled ground station.
 *
 * @param mobile its own word of where it is counts. Null for one of an earlier version that has not
 *     been heard since
 * @param sensorPlaces those that an admin has confirmed, by sensor
 */
public record Station(
    String id,
    String name,
    LatLon position,
    double antennaHeightM,
    int keyVersion,
    boolean revoked,
    @Nullable Boolean mobile,
    Map<String, LatLon> sensorPlaces) {
  public Station(
      String id,
      String name,
      LatLon position,
      double antennaHeightM,
      int keyVersion,
      boolean revoked,
      @Nullable Boolean mobile) {
    this(id, name, position, antennaHeightM, keyVersion, revoked, mobile, Map.of());
  }

  public boolean mayMove() {
    return mobile == null || mobile;
  }
}
