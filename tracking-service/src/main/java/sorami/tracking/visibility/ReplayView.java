package sorami.tracking.visibility;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;

/**
 * A flight with its believed fixes in one area and period.
 *
 * @param fixes each as milliseconds since 1970, lat, lon, altMslM, speedMps and courseDeg
 */
@Outbound
public record ReplayView(FlightView flight, List<List<@Nullable Number>> fixes) {
  static List<@Nullable Number> row(FixView fix) {
    return Arrays.asList(
        fix.time().toEpochMilli(),
        fix.lat(),
        fix.lon(),
        fix.altMslM(),
        fix.speedMps(),
        fix.courseDeg());
  }
}
