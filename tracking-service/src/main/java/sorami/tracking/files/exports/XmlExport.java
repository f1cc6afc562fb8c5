package sorami.tracking.files.exports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.ZoneId;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import sorami.tracking.visibility.VisibleFlight;

/** What the XML formats share. The writer escapes users' text. */
abstract class XmlExport implements Export {
  /** Elements left open are closed. */
  abstract void write(VisibleFlight flight, XMLStreamWriter xml) throws XMLStreamException;

  @Override
  public final void write(VisibleFlight flight, ZoneId zone, OutputStream out) throws IOException {
    Writer text = new OutputStreamWriter(out, UTF_8);
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      write(flight, xml);
      xml.writeEndDocument();
      xml.flush();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  /** A line cannot mark a fix as false, so it leaves those out. */
  static void eachBelievedFix(VisibleFlight flight, FixWriter<XMLStreamException> writer)
      throws XMLStreamException {
    Export.eachFix(
        flight,
        fix -> {
          if (fix.rejected() == null) {
            writer.write(fix);
          }
        });
  }

  static void element(XMLStreamWriter xml, String name, String text) throws XMLStreamException {
    xml.writeStartElement(name);
    xml.writeCharacters(text);
    xml.writeEndElement();
  }
}
