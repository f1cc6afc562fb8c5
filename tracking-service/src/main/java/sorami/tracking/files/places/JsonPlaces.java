package sorami.tracking.files.places;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import sorami.maps.text.CsvTable;
import sorami.tracking.files.uploads.Naming;
import sorami.tracking.support.errors.ErrorCode;

/** GeoJSON and TopoJSON: their named points and polygons. */
final class JsonPlaces {
  private final Features features;
  private final JsonNode transform;
  private final List<double[]> arcs;
  private long number;
  private long joinedPoints;

  private JsonPlaces(JsonNode root, Features features) {
    this.features = features;
    this.transform = root.path("transform");
    this.arcs =
        root.path("arcs").valueStream().map(CompactJson::positions).map(this::absolute).toList();
  }

  static void read(String text, Features features) {
    JsonNode root = CompactJson.parse(text);
    // The Tokyo datum is 450 m off, and its degrees look like any others.
    if (root.at("/crs/properties/name").asText().matches(".*\\b4301")) {
      throw ErrorCode.NOT_IN_DEGREES.refusal();
    }
    JsonPlaces places = new JsonPlaces(root, features);
    switch (root.path("type").asText()) {
      case "Topology" ->
          root.path("objects")
              .forEach(
                  object ->
                      (object.has("geometries") ? object.get("geometries") : List.of(object))
                          .forEach(shape -> places.add(shape, shape)));
      case "FeatureCollection" ->
          root.path("features").forEach(feature -> places.add(feature, feature.path("geometry")));
      case "Feature" -> places.add(root, root.path("geometry"));
      default -> throw ErrorCode.PLACE_FORMAT_UNKNOWN.refusal();
    }
  }

  private void add(JsonNode feature, JsonNode geometry) {
    Map<String, String> properties = new HashMap<>();
    feature
        .path("properties")
        .forEachEntry(
            (key, value) ->
                properties.putIfAbsent(
                    CsvTable.plain(key), value.isTextual() ? value.textValue() : ""));
    Naming naming = Naming.of(properties);
    JsonNode coordinates = geometry.path("coordinates");
    number++;
    switch (geometry.path("type").asText()) {
      case "Point" ->
          point(
              naming,
              new double[] {
                coordinates.path(0).asDouble(Double.NaN), coordinates.path(1).asDouble(Double.NaN)
              });
      case "MultiPoint" -> point(naming, Arrays.copyOf(CompactJson.positions(coordinates), 2));
      default -> features.area(number, naming, polygons(geometry).toList());
    }
  }

  private void point(Naming naming, double[] position) {
    double[] at = absolute(position);
    if (Math.abs(at[0]) > 1000) {
      throw ErrorCode.NOT_IN_DEGREES.refusal();
    }
    features.point(number, naming, at[1], at[0]);
  }

  private Stream<List<double[]>> polygons(JsonNode geometry) {
    JsonNode parts = geometry.has("arcs") ? geometry.get("arcs") : geometry.path("coordinates");
    return switch (geometry.path("type").asText()) {
      case "Polygon" -> Stream.of(rings(parts));
      case "MultiPolygon" -> parts.valueStream().map(this::rings);
      case "GeometryCollection" ->
          geometry.path("geometries").valueStream().flatMap(this::polygons);
      default -> Stream.empty();
    };
  }

  private List<double[]> rings(JsonNode polygon) {
    return polygon
        .valueStream()
        .map(ring -> ring.isArray() ? joined(ring) : CompactJson.positions(ring))
        .toList();
  }

  /** A negative number is the complement of an arc's, which is then walked backwards. */
  private double[] joined(JsonNode ring) {
    DoubleStream.Builder joined = DoubleStream.builder();
    boolean begun = false;
    for (JsonNode reference : ring) {
      int index = reference.asInt();
      if (!reference.isNumber() || Math.max(index, ~index) >= arcs.size()) {
        throw ErrorCode.BAD_POSITION.refusal();
      }
      double[] arc = arcs.get(Math.max(index, ~index));
      joinedPoints += arc.length / 2;
      if (joinedPoints > PlaceFile.MOST_POINTS) {
        throw ErrorCode.TOO_MANY_PLACES.refusal(PlaceFile.MOST_PLACES, PlaceFile.MOST_POINTS);
      }
      for (int i = begun ? 2 : 0; i < arc.length; i += 2) {
        int at = index < 0 ? arc.length - 2 - i : i;
        joined.add(arc[at]).add(arc[at + 1]);
      }
      begun = true;
    }
    return joined.build().toArray();
  }

  /** With a transform, positions are whole steps, each from the one before. */
  private double[] absolute(double[] positions) {
    double[] sums = new double[2];
    for (int i = 0; i < positions.length && transform.has("scale"); i++) {
      sums[i % 2] += positions[i];
      positions[i] =
          sums[i % 2] * transform.path("scale").path(i % 2).asDouble()
              + transform.path("translate").path(i % 2).asDouble();
    }
    return positions;
  }
}
