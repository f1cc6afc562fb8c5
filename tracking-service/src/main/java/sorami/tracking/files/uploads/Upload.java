package sorami.tracking.files.uploads;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import sorami.core.text.Encodings;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.LeftOut;

/** One map file that a user sent, alone or in a zip. */
public sealed interface Upload {

  /**
   * Parsed, each takes about 100 bytes. A file of 10 MB with positions to six decimals has fewer.
   */
  int MAX_PARTS = 1_100_000;

  /** Its path in the zip, or empty. */
  String file();

  /** GeoJSON or one of its relatives. */
  record OfJson(String file, JsonNode root) implements Upload {}

  /** KML, GPX or WPML. */
  record OfXml(String file, Element root) implements Upload {}

  /** A table, or any other text. */
  record OfText(String file, String text) implements Upload {}

  /** A Shapefile with its table and projection. */
  record OfShapes(String file, List<Shapefile.Shape> shapes) implements Upload {}

  /** Goes by the content: browsers and scripts send any content type. */
  static List<Upload> all(byte[] body, LeftOut.Notes leftOut) {
    if (Archive.isZip(body)) {
      return Archive.read(body, leftOut);
    }
    if (Shapefile.startsLikeOne(body)) {
      throw ErrorCode.SHAPEFILE_INCOMPLETE.refusal();
    }
    String text = text(body);
    if (text.isEmpty()) {
      throw ErrorCode.FILE_EMPTY.refusal();
    }
    checkSize(parts(text));
    return List.of(of("", text));
  }

  static String text(byte[] bytes) {
    return Encodings.decodeXml(bytes).replace("\u001A", "").strip();
  }

  static long parts(String text) {
    return text.chars().filter(c -> c == ',' || c == '<').count();
  }

  static void checkSize(long parts) {
    if (parts > MAX_PARTS) {
      throw ErrorCode.FILE_TOO_MANY_VALUES.refusal(MAX_PARTS);
    }
  }

  /** The same refusal, with the file that it is about. */
  static Refusal in(String file, Refusal refusal) {
    return file.isEmpty() ? refusal : refusal.within(file + ": ", Map.of("file", file));
  }

  static Upload of(String file, String text) {
    if (text.startsWith("<")) {
      return new OfXml(file, xml(text));
    }
    if (!text.startsWith("{") && !text.startsWith("[")) {
      return new OfText(file, text);
    }
    try {
      return new OfJson(
          file,
          new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(text));
    } catch (JsonProcessingException e) {
      String fault = String.valueOf(e.getOriginalMessage());
      throw e.getLocation() == null
          ? ErrorCode.JSON_UNREADABLE.refusal(fault)
          : ErrorCode.JSON_BROKEN.refusal(e.getLocation().getLineNr(), fault);
    }
  }

  private static Element xml(String text) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", "100");
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(text))).getDocumentElement();
    } catch (SAXParseException e) {
      throw ErrorCode.KML_BROKEN.refusal(e.getLineNumber(), String.valueOf(e.getMessage()));
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw ErrorCode.KML_UNREADABLE.refusal();
    }
  }
}
