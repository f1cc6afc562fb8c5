package sorami.edge.bridge.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;

/**
 * One Cursor-on-Target event, without the times at which it is sent.
 *
 * @param haeM above the ellipsoid
 * @param ceM one standard deviation
 */
record CotEvent(
    String uid,
    String type,
    String how,
    LatLon at,
    @Nullable Double haeM,
    @Nullable Double ceM,
    List<Tag> detail) {
  private static final String UNKNOWN = "9999999";
  private static final XMLOutputFactory XML = XMLOutputFactory.newDefaultFactory();
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  /** What XML cannot hold, and the line breaks that it would not keep in an attribute. */
  private static final Pattern UNFIT = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

  /**
   * An element.
   *
   * @param attributes names, each followed by its value
   */
  record Tag(String name, List<String> attributes, String text, List<Tag> children) {
    static Tag of(String name, String... attributes) {
      return new Tag(name, List.of(attributes), "", List.of());
    }

    static Tag remarks(Stream<String> parts) {
      return new Tag(
          "remarks",
          List.of(),
          parts.filter(part -> !part.isEmpty()).collect(Collectors.joining("; ")),
          List.of());
    }

    void write(XMLStreamWriter xml) throws XMLStreamException {
      boolean empty = text.isEmpty() && children.isEmpty();
      if (empty) {
        xml.writeEmptyElement(name);
      } else {
        xml.writeStartElement(name);
      }
      for (int i = 0; i < attributes.size(); i += 2) {
        xml.writeAttribute(attributes.get(i), UNFIT.matcher(attributes.get(i + 1)).replaceAll(" "));
      }
      if (!empty) {
        xml.writeCharacters(UNFIT.matcher(text).replaceAll(" "));
        for (Tag child : children) {
          child.write(xml);
        }
        xml.writeEndElement();
      }
    }
  }

  /** The schema takes no exponent. */
  static String number(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** On a stream, nothing may follow an event but the next one's declaration. */
  byte[] bytes(Instant time, Duration life) {
    Tag point =
        Tag.of(
            "point",
            "lat",
            number(at.lat(), 7),
            "lon",
            number(at.lon(), 7),
            "hae",
            haeM == null ? UNKNOWN : number(haeM, 1),
            "ce",
            ceM == null ? UNKNOWN : number(ceM, 1),
            "le",
            UNKNOWN);
    Tag event =
        new Tag(
            "event",
            List.of(
                "version",
                "2.0",
                "uid",
                uid,
                "type",
                type,
                "how",
                how,
                "time",
                TIME.format(time),
                "start",
                TIME.format(time),
                "stale",
                TIME.format(time.plus(life))),
            "",
            List.of(point, new Tag("detail", List.of(), "", detail)));
    StringWriter text =
        new StringWriter()
            .append("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
    try {
      XMLStreamWriter xml = XML.createXMLStreamWriter(text);
      event.write(xml);
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text.toString().getBytes(UTF_8);
  }
}
