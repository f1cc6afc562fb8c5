package sorami.tracking.files.uploads;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import sorami.maps.text.CsvTable;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.Shapes;

/** Finds things in KML and its relatives, whichever version of its namespace a file names. */
public final class Kml {
  private Kml() {}

  public static List<Element> all(Element within, String name) {
    NodeList found = within.getElementsByTagNameNS("*", name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  /** One of the element's own, not of something within it. */
  public static Optional<Element> child(Element parent, String name) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child && name.equals(child.getLocalName())) {
        return Optional.of(child);
      }
    }
    return Optional.empty();
  }

  public static Optional<String> text(Element parent, String name) {
    return child(parent, name)
        .map(element -> element.getTextContent().strip())
        .filter(text -> !text.isEmpty());
  }

  /** A feature's own name, or one among its data, or else its kind and number. */
  public static String label(Element feature, int number) {
    String name = name(feature);
    return name.isEmpty() ? feature.getLocalName() + " " + number : name;
  }

  public static String name(Element feature) {
    return text(feature, "name").orElseGet(() -> Naming.ofZone(data(feature)));
  }

  /** A feature's ExtendedData, by plain names. */
  public static Map<String, String> data(Element feature) {
    Map<String, String> data = new HashMap<>();
    all(feature, "SimpleData")
        .forEach(
            one ->
                data.putIfAbsent(CsvTable.plain(one.getAttribute("name")), one.getTextContent()));
    all(feature, "Data")
        .forEach(
            one ->
                data.putIfAbsent(
                    CsvTable.plain(one.getAttribute("name")), text(one, "value").orElse("")));
    return data;
  }

  /** A height that is given becomes the coordinate's z. */
  public static List<Coordinate> coordinates(Element geometry) {
    if (geometry.getLocalName().equals("Track")) {
      return all(geometry, "coord").stream()
          .map(one -> one.getTextContent().strip())
          .filter(text -> !text.isEmpty())
          .map(text -> coordinate(text.replaceAll("\\s+", ",")))
          .toList();
    }
    return text(geometry, "coordinates").stream()
        .flatMap(
            text ->
                Pattern.compile("\\s+").splitAsStream(text.replaceAll("(?<!\\s)\\s*+,\\s*+", ",")))
        .map(Kml::coordinate)
        .toList();
  }

  private static Coordinate coordinate(String tuple) {
    double[] parts =
        Stream.of(tuple.replaceFirst(",$", "").split(",", 5))
            .mapToDouble(CsvTable::number)
            .toArray();
    if (parts.length < 2 || parts.length > 3 || Arrays.stream(parts).anyMatch(Double::isNaN)) {
      throw ErrorCode.KML_BAD_POSITION.refusal(tuple.substring(0, Math.min(40, tuple.length())));
    }
    Coordinate coordinate = Shapes.coordinate(parts[0], parts[1]);
    coordinate.setZ(parts.length > 2 ? parts[2] : Double.NaN);
    return coordinate;
  }
}
