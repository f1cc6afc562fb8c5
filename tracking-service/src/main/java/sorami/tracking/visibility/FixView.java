package sorami.tracking.visibility;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.tracking.support.json.Outbound;

/**
 * A fix as one viewer may see it.
 *
 * @param heardBy how many stations heard it; if none of them counts, how many said so
 * @param rejected why it is not believed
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
    @Nullable Boolean clockCorrected,
    @Nullable Double heightAglM,
    @Nullable Boolean heightAglEstimated,
    @Nullable Double groundMslM) {

  public LatLon point() {
    return new LatLon(lat, lon);
  }
}
