package sorami.core.frame;

import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;

/**
 * The 22-byte payload that a beacon sends once a second. Null is "unknown".
 *
 * @param hops 1 when heard directly, and one more for each relay
 * @param position null when the beacon has no GNSS fix
 */
public record Burst(
    long terminalId,
    int hops,
    @Nullable Integer secondOfUtcDay,
    @Nullable LatLon position,
    @Nullable Integer altMslM,
    @Nullable Integer speedKmh,
    @Nullable Integer courseDeg,
    Kind kind,
    int userBits) {}
