package sorami.tracking.files.zones;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import sorami.tracking.files.uploads.Naming;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.geo.Shapes;

/**
 * One thing in a file that may become a zone. It is read when it is asked for, so that a fault can
 * be put down to it.
 *
 * @param definition as {@code POST /zones} takes; empty if it has been left out
 * @param municipality the same for the parts of one, such as its islands; otherwise empty
 */
record Part(
    String file, String name, String municipality, Supplier<Optional<ObjectNode>> definition) {
  /** Named by properties, which go by their plain names. */
  static Part of(
      String file, Map<String, String> properties, Supplier<Optional<ObjectNode>> definition) {
    String name = Naming.ofZone(properties);
    boolean municipal = Naming.isMunicipality(properties) && !name.isEmpty();
    return new Part(
        file,
        name,
        municipal ? file + properties.get("n03001") + properties.get("n03003") + name : "",
        definition);
  }

  static String label(String name, int number) {
    return name.isEmpty() ? "#" + number : name;
  }

  /** The GeoJSON of polygons, each as its outline and its holes. Empty if they enclose nothing. */
  static Optional<ObjectNode> geometry(List<List<List<Coordinate>>> polygons) {
    Geometry[] sound =
        polygons.stream().flatMap(rings -> Shapes.mended(rings).stream()).toArray(Geometry[]::new);
    return sound.length == 0
        ? Optional.empty()
        : Optional.of(GeoJson.of(Shapes.FACTORY.createGeometryCollection(sound)));
  }
}
