package sorami.tracking.registry.zones;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import sorami.core.geo.LatLon;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Fields;

/**
 * A part of a zone: an area between a floor and a ceiling.
 *
 * @param footprint for a circle, a polygon within 0.1% of it
 */
public record Volume(Area footprint, @Nullable Limit floor, @Nullable Limit ceiling) {
  private static final int CIRCLE_CORNERS = 96;

  /** What a height is measured from. */
  public enum Reference {
    AGL,
    MSL
  }

  /** A floor or a ceiling. */
  public record Limit(double heightM, Reference reference) {
    public Limit {
      if (!Double.isFinite(heightM)) {
        throw new IllegalArgumentException("a height is no number");
      }
    }

    static @Nullable Limit read(JsonNode json, String name) {
      Reference reference =
          Check.choice(
              name + "Reference",
              Fields.text(json, name + "Reference").orElse("agl"),
              Reference.class);
      return Fields.number(json, name + "M")
          .map(heightM -> new Limit(heightM, reference))
          .orElse(null);
    }
  }

  static Volume read(JsonNode json) {
    return new Volume(
        new Area(footprint(json)), Limit.read(json, "floor"), Limit.read(json, "ceiling"));
  }

  private static Geometry footprint(JsonNode json) {
    JsonNode geometry = json.path("geometry");
    if (!GeoJson.isPoint(geometry)) {
      return GeoJson.storedArea(geometry);
    }
    LatLon centre = Shapes.latLon(GeoJson.position(geometry.path("coordinates")));
    double radiusM = Fields.number(json, "radiusM").filter(Double::isFinite).orElseThrow();
    return Shapes.union(List.of(Shapes.enclosedBy(List.of(circle(centre, radiusM)))));
  }

  static List<Coordinate> circle(LatLon centre, double radiusM) {
    return IntStream.range(0, CIRCLE_CORNERS)
        .mapToObj(n -> Shapes.of(centre.moved(360.0 * n / CIRCLE_CORNERS, radiusM)).getCoordinate())
        .toList();
  }
}
