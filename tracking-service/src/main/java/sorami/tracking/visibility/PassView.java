package sorami.tracking.visibility;

import org.jspecify.annotations.Nullable;
import sorami.core.geo.Rounding;
import sorami.tracking.support.json.Outbound;

/** Where a flight came closest to a point, with the heights of the nearest fix. */
@Outbound
public record PassView(
    double lat,
    double lon,
    @Nullable Double altMslM,
    @Nullable Double heightAglM,
    @Nullable Boolean heightAglEstimated) {
  static PassView of(Trace.Pass pass) {
    FixView fix = pass.fix();
    return new PassView(
        Rounding.degrees(pass.at().lat()),
        Rounding.degrees(pass.at().lon()),
        fix.altMslM(),
        fix.heightAglM(),
        fix.heightAglEstimated());
  }
}
