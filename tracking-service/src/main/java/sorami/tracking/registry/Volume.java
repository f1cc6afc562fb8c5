package sorami.tracking.registry;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import sorami.core.geo.LatLon;
import sorami.tracking.geo.Area;
import sorami.tracking.geo.Fields;
import sorami.tracking.geo.GeoJson;
import sorami.tracking.geo.Shapes;
import sorami.tracking.http.Check;
import sorami.tracking.http.Problem;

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
    static @Nullable Limit parse(JsonNode json, String name) {
      Reference reference =
          Check.choice(
              name + "Reference",
              Fields.text(json, name + "Reference").orElse("agl"),
              Reference.class);
      return Fields.number(json, name + "M", -1000, 100_000)
          .map(heightM -> new Limit(heightM, reference))
          .orElse(null);
    }
  }

  static Volume parse(JsonNode json) {
    Volume volume =
        new Volume(
            new Area(footprint(json)), Limit.parse(json, "floor"), Limit.parse(json, "ceiling"));
    if (volume.floor != null
        && volume.ceiling != null
        && volume.floor.reference() == volume.ceiling.reference()
        && volume.floor.heightM() > volume.ceiling.heightM()) {
      throw Problem.badRequest("The floor is above the ceiling.");
    }
    return volume;
  }

  private static Geometry footprint(JsonNode json) {
    JsonNode geometry = json.path("geometry");
    if (!geometry.path("type").asText().equals("Point")) {
      return GeoJson.area(geometry);
    }
    LatLon centre = Shapes.latLon(GeoJson.position(geometry.path("coordinates")));
    double radiusM =
        Check.present("A point's radiusM", Fields.number(json, "radiusM", 1, 500_000).orElse(null));
    return Shapes.polygon(
        List.of(
            IntStream.range(0, CIRCLE_CORNERS)
                .mapToObj(
                    n ->
                        Shapes.of(centre.moved(360.0 * n / CIRCLE_CORNERS, radiusM))
                            .getCoordinate())
                .toList()));
  }
}
