package sorami.tracking.visibility;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;

/**
 * A fix as one viewer may see it.
 *
 * @param heardBy how many stations heard it
 * @param rejected why fusion did not believe it
 */
@Outbound
public record FixView(
    Instant time,
    double lat,
    double lon,
    @Nullable Double altMslM,
    @Nullable Double speedMps,
    @Nullable Double courseDeg,
    int heardBy,
    @Nullable Boolean pressureAltitude,
    @Nullable String rejected,
    @Nullable String transmitter,
    @Nullable List<String> stations,
    @Nullable Integer userBits,
    @Nullable Double heightAboveTakeoffM,
    @Nullable Boolean emergency,
    @Nullable Boolean clockCorrected) {}
