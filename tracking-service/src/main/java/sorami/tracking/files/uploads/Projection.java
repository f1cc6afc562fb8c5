package sorami.tracking.files.uploads;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import sorami.tracking.support.errors.ErrorCode;

/** Turns a Shapefile's coordinates into degrees, by its .prj file. */
final class Projection {
  /**
   * These agree to within a few metres, the most being Tohoku's shift of 2011. The Tokyo datum is
   * 450 m off.
   */
  private static final Pattern WORLD_DATUM =
      Pattern.compile(
          "(?is).*DATUM\\s*\\[\\s*\"[^\"]*(JGD|Japanese.Geodetic|WGS.?(19)?84|World.Geodetic.System.1984|ITRF).*");

  private static final Pattern PARAMETER =
      Pattern.compile("(?i)PARAMETER\\s*\\[\\s*\"([^\"]{1,60})\"\\s*,\\s*([-+\\d.eE]{1,30})");
  private static final Pattern METRES =
      Pattern.compile("(?is).*UNIT\\s*\\[\\s*\"(meter|metre|m)\".*");

  private final org.locationtech.proj4j.proj.@Nullable Projection plane;

  private Projection(org.locationtech.proj4j.proj.@Nullable Projection plane) {
    this.plane = plane;
  }

  /**
   * Japan's plane rectangular systems and UTM are both transverse Mercator. With no .prj, degrees
   * are assumed.
   */
  static Projection of(String wkt) {
    if (!wkt.isBlank() && !WORLD_DATUM.matcher(wkt).matches()) {
      throw ErrorCode.NOT_IN_DEGREES.refusal();
    }
    if (!wkt.matches("(?is).*PROJC(S|RS).*")) {
      return new Projection(null);
    }
    if (!wkt.matches("(?is).*(Transverse.Mercator|Gauss.Kruger).*")
        || !METRES.matcher(wkt).matches()) {
      throw ErrorCode.NOT_IN_DEGREES.refusal();
    }
    String definition =
        "+proj=tmerc +ellps=GRS80 +lat_0=%s +lon_0=%s +k=%s +x_0=%s +y_0=%s"
            .formatted(
                parameter(wkt, "latitude.of.(natural.)?origin"),
                parameter(wkt, "central.meridian|longitude.of.natural.origin"),
                parameter(wkt, "scale.factor.*"),
                parameter(wkt, "false.easting"),
                parameter(wkt, "false.northing"));
    try {
      return new Projection(new CRSFactory().createFromParameters("", definition).getProjection());
    } catch (Proj4jException | NumberFormatException e) {
      throw ErrorCode.NOT_IN_DEGREES.refusal();
    }
  }

  private static String parameter(String wkt, String name) {
    return PARAMETER
        .matcher(wkt)
        .results()
        .filter(found -> found.group(1).matches("(?i)" + name))
        .map(found -> found.group(2))
        .findFirst()
        .orElseThrow(() -> ErrorCode.NOT_IN_DEGREES.refusal());
  }

  /** Changes x, y, x, y and so on, in place. */
  double[] toDegrees(double[] points) {
    for (int i = 0; i + 1 < points.length; i += 2) {
      if (plane != null) {
        try {
          ProjCoordinate degrees =
              plane.inverseProject(
                  new ProjCoordinate(points[i], points[i + 1]), new ProjCoordinate());
          points[i] = degrees.x;
          points[i + 1] = degrees.y;
        } catch (Proj4jException e) {
          throw ErrorCode.NOT_IN_DEGREES.refusal();
        }
      }
      if (Math.abs(points[i]) > 180 || Math.abs(points[i + 1]) > 180) {
        throw ErrorCode.NOT_IN_DEGREES.refusal();
      }
    }
    return points;
  }
}
