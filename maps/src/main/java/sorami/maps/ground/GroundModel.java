package sorami.maps.ground;

import java.util.Optional;
import sorami.core.geo.LatLon;

/** Tells the ground at a point. */
@FunctionalInterface
public interface GroundModel {
  GroundModel UNKNOWN = at -> Optional.empty();

  Optional<Ground> under(LatLon at);

  /** For work that is not live, and would rather wait a little than not know. For one thread. */
  default GroundModel patient() {
    return this;
  }
}
