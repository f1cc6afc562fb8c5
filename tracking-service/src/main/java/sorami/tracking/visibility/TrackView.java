package sorami.tracking.visibility;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import sorami.tracking.http.Outbound;

/**
 * A track as one viewer may see it.
 *
 * @param id differs for each flight and each viewing organisation
 * @param time of the last fix
 * @param unclaimed told only to those who watch a jurisdiction
 * @param callSign of a crewed aircraft, which is public
 */
@Outbound
public record TrackView(
    String id,
    String kind,
    Instant time,
    double lat,
    double lon,
    @Nullable Double altMslM,
    @Nullable Double speedMps,
    @Nullable Double courseDeg,
    @Nullable Double climbMps,
    String state,
    @Nullable Boolean unclaimed,
    @Nullable String callSign,
    @Nullable Identity identity,
    @Nullable Integer userBits) {}
