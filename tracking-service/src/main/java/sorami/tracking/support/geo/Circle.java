package sorami.tracking.support.geo;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Check;

/** The surroundings of a place. */
public record Circle(LatLon centre, double radiusM) {
  public static final int LARGEST_M = 50_000;
  private static final double USUAL_M = 500;

  /** Reads the {@code near} and {@code radiusM} of a query. */
  public static Optional<Circle> parse(@Nullable String near, @Nullable String radiusM) {
    if (near == null && radiusM == null) {
      return Optional.empty();
    }
    double[] degrees =
        Arrays.stream(Check.present("near", near).split(",", -1))
            .mapToDouble(Check::decimal)
            .toArray();
    if (degrees.length != 2 || Double.isNaN(degrees[0] + degrees[1])) {
      throw ErrorCode.BAD_POINT.refusal();
    }
    return Optional.of(
        of(
            Shapes.latLon(Shapes.coordinate(degrees[0], degrees[1])),
            radiusM == null ? null : Check.decimal(radiusM)));
  }

  /** Checks a radius that a client gave, or may have left out. */
  public static Circle of(LatLon centre, @Nullable Double radiusM) {
    return new Circle(
        centre, Check.number("radiusM", requireNonNullElse(radiusM, USUAL_M), 1, LARGEST_M));
  }

  public Box bounds() {
    Box box = Box.around(centre, 1.01 * radiusM);
    return box.west() < -180 || box.east() > 180
        ? new Box(-180, box.south(), 180, box.north())
        : box;
  }
}
