package sorami.tracking.visibility;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;

/**
 * A flight with its believed fixes in one area and period.
 *
 * @param fixes each as milliseconds since 1970, lat, lon, altMslM, speedMps and courseDeg
 * @param heights for each fix: heightAglM, 1 if that is estimated or else 0, and groundMslM
 */
@Outbound
public record ReplayView(
    FlightView flight, List<List<@Nullable Number>> fixes, List<List<@Nullable Number>> heights) {
  static ReplayView of(FlightView flight, List<FixView> fixes) {
    return new ReplayView(
        flight,
        fixes.stream().map(ReplayView::row).toList(),
        fixes.stream().map(ReplayView::heights).toList());
  }

  private static List<@Nullable Number> row(FixView fix) {
    return Arrays.asList(
        fix.time().toEpochMilli(),
        fix.lat(),
        fix.lon(),
        fix.altMslM(),
        fix.speedMps(),
        fix.courseDeg());
  }

  private static List<@Nullable Number> heights(FixView fix) {
    return Arrays.asList(
        fix.heightAglM(), fix.heightAglEstimated() == null ? 0 : 1, fix.groundMslM());
  }
}
