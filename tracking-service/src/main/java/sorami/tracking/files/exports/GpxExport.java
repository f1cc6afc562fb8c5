package sorami.tracking.files.exports;

import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import sorami.tracking.visibility.VisibleFlight;

/** The flight as one GPX 1.1 track. */
final class GpxExport extends XmlExport {
  private static final String NAMESPACE = "urn:sorami:gpx:1";

  @Override
  void write(VisibleFlight flight, XMLStreamWriter xml) throws XMLStreamException {
    xml.writeStartElement("gpx");
    xml.writeDefaultNamespace("http://www.topografix.com/GPX/1/1");
    xml.writeNamespace("sorami", NAMESPACE);
    xml.writeAttribute("version", "1.1");
    xml.writeAttribute("creator", "Sorami");
    xml.writeStartElement("trk");
    element(xml, "name", Export.title(flight.view()));
    element(xml, "desc", flight.view().label());
    xml.writeStartElement("trkseg");
    eachBelievedFix(
        flight,
        fix -> {
          xml.writeStartElement("trkpt");
          xml.writeAttribute("lat", Csv.decimal(fix.lat()));
          xml.writeAttribute("lon", Csv.decimal(fix.lon()));
          if (fix.altMslM() != null) {
            element(xml, "ele", Csv.decimal(fix.altMslM()));
          }
          element(xml, "time", fix.time().toString());
          if (fix.heightAglM() != null) {
            xml.writeStartElement("extensions");
            xml.writeStartElement("sorami", "heightAglM", NAMESPACE);
            if (fix.heightAglEstimated() != null) {
              xml.writeAttribute("estimated", "true");
            }
            xml.writeCharacters(Csv.decimal(fix.heightAglM()));
            xml.writeEndElement();
            xml.writeEndElement();
          }
          xml.writeEndElement();
        });
  }
}
