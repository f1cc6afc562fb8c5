package sorami.tracking.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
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

/** A map file that a user sent: JSON, or KML, which may be zipped as KMZ. */
public sealed interface Upload {
  int MAX_UNZIPPED_BYTES = 10 << 20;

  /**
   * Parsed, each takes about 100 bytes. A file of 10 MB with positions to six decimals has fewer.
   */
  int MAX_PARTS = 1_100_000;

  /** GeoJSON or one of its relatives. */
  record OfJson(JsonNode root) implements Upload {}

  /** A KML document. */
  record OfKml(Element root) implements Upload {}

  /** Goes by the content: browsers and scripts send any content type. */
  static Upload of(byte[] body) {
    String text =
        Encodings.decodeXml(
                body.length > 1 && body[0] == 'P' && body[1] == 'K' ? unzip(body) : body)
            .replace("\u001A", "")
            .strip();
    if (text.chars().filter(c -> c == ',' || c == '<').count() > MAX_PARTS) {
      throw ErrorCode.FILE_TOO_MANY_VALUES.refusal(MAX_PARTS);
    }
    if (text.startsWith("<")) {
      return new OfKml(xml(text));
    }
    if (!text.startsWith("{") && !text.startsWith("[")) {
      throw text.isEmpty()
          ? ErrorCode.FILE_EMPTY.refusal()
          : ErrorCode.FILE_NOT_JSON_OR_KML.refusal();
    }
    try {
      return new OfJson(
          new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(text));
    } catch (JsonProcessingException e) {
      String fault = String.valueOf(e.getOriginalMessage());
      throw e.getLocation() == null
          ? ErrorCode.JSON_UNREADABLE.refusal(fault)
          : ErrorCode.JSON_BROKEN.refusal(e.getLocation().getLineNr(), fault);
    }
  }

  private static byte[] unzip(byte[] kmz) {
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(kmz), StandardCharsets.ISO_8859_1)) {
      int left = MAX_UNZIPPED_BYTES;
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] content = zip.readNBytes(left + 1);
        left -= content.length;
        if (left < 0) {
          throw ErrorCode.KMZ_TOO_LARGE.refusal(MAX_UNZIPPED_BYTES >> 20);
        }
        if (entry.getName().toLowerCase(Locale.ROOT).endsWith(".kml")) {
          return content;
        }
      }
    } catch (IOException e) {
      throw ErrorCode.ZIP_DAMAGED.refusal();
    }
    throw ErrorCode.ZIP_WITHOUT_KML.refusal();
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
