package sorami.tracking.files;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.Shapes;

/** Finds things in KML, whichever version of its namespace a file names. */
public final class Kml {
  private Kml() {}

  public static List<Element> all(Element within, String name) {
    NodeList found = within.getElementsByTagNameNS("*", name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  public static Optional<String> text(Element within, String name) {
    return all(within, name).stream()
        .findFirst()
        .map(element -> element.getTextContent().strip())
        .filter(text -> !text.isEmpty());
  }

  /** A height that is given becomes the coordinate's z. */
  public static List<Coordinate> coordinates(Element geometry) {
    return text(geometry, "coordinates").stream()
        .flatMap(text -> Pattern.compile("\\s+").splitAsStream(text.replaceAll("\\s*+,\\s*+", ",")))
        .map(Kml::coordinate)
        .toList();
  }

  private static Coordinate coordinate(String tuple) {
    try {
      String[] parts = tuple.split(",", -1);
      Coordinate coordinate =
          Shapes.coordinate(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
      coordinate.setZ(parts.length > 2 ? Double.parseDouble(parts[2]) : Double.NaN);
      return coordinate;
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw ErrorCode.KML_BAD_POSITION.refusal(tuple.substring(0, Math.min(40, tuple.length())));
    }
  }
}
