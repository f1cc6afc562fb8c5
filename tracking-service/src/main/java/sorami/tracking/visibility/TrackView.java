package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;

/**
 * A track as one viewer may see it. docs/api.md describes each field.
 *
 * @param id differs for each flight and each viewing organisation
 * @param time of the last fix, which is also the time of the position
 */
@Outbound
public record TrackView(
    String id,
    String label,
    String kind,
    Instant time,
    double lat,
    double lon,
    @Nullable Double altMslM,
    @Nullable Boolean pressureAltitude,
    @Nullable Double speedMps,
    @Nullable Double courseDeg,
    @Nullable Double climbMps,
    @Nullable Double turnDegps,
    double uncertaintyM,
    String state,
    @Nullable Predicted predicted,
    @Nullable String suspect,
    @Nullable Boolean sendsTooOften,
    @Nullable Boolean unclaimed,
    @Nullable String callSign,
    @Nullable Identity identity,
    @Nullable Waypoint nextWaypoint,
    @Nullable Integer userBits,
    @Nullable Map<String, Double> userFields,
    @Nullable Double batteryPercent,
    RouteView.@Nullable Point pilot,
    @Nullable SearchArea searchArea,
    @Nullable Instant heardAt,
    @Nullable Boolean stateEstimated,
    @Nullable Boolean emergency,
    @Nullable Double heightAboveTakeoffM,
    @Nullable Double heightAglM,
    @Nullable Boolean clockCorrected,
    @Nullable Long clockOffsetS,
    @Nullable Boolean opensNoView,
    @Nullable Boolean heightAglEstimated,
    @Nullable Double groundMslM) {

  /** Where the aircraft probably is during a gap in its fixes. */
  @Outbound
  public record Predicted(Instant time, double lat, double lon, double uncertaintyM) {}

  /** The waypoint that it is flying to, counted from 0. */
  @Outbound
  public record Waypoint(int index, double lat, double lon, double distanceM) {}

  /** Where to look for a lost aircraft. */
  @Outbound
  public record SearchArea(double lat, double lon, double radiusM) {}
}
