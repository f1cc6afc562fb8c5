package sorami.radio.traffic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;

/** Who flies where, and which stations listen. */
public record Scenario(List<Station> stations, List<Aircraft> aircraft) {

  /** A receiving station. */
  public record Station(String id, String name, LatLon position, double antennaHeightM) {}

  /**
   * A beacon and the airframe under it.
   *
   * @param org its owner, or null if nobody has claimed it
   * @param phase how far through its circuit it is ahead of the others, 0 to 1
   */
  public record Aircraft(
      long terminalId,
      String name,
      @Nullable String org,
      Kind kind,
      FlightPlan plan,
      double phase) {}
}
