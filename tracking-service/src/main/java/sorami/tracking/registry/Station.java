package sorami.tracking.registry;

import sorami.core.geo.LatLon;

/** An enrolled ground station. */
public record Station(
    String id,
    String name,
    LatLon position,
    double antennaHeightM,
    int keyVersion,
    boolean revoked) {}
