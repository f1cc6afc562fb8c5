package sorami.tracking.registry;

import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;

/**
 * An enrolled ground station.
 *
 * @param mobile its own word of where it is counts. Null for one of an earlier version that has not
 *     been heard since
 */
public record Station(
    String id,
    String name,
    LatLon position,
    double antennaHeightM,
    int keyVersion,
    boolean revoked,
    @Nullable Boolean mobile) {
  public boolean mayMove() {
    return mobile == null || mobile;
  }
}
