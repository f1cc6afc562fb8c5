package sorami.tracking.files.exports;

import java.util.function.Function;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import sorami.tracking.visibility.FixView;
import sorami.tracking.visibility.FlightView;
import sorami.tracking.visibility.VisibleFlight;

/** The flight as one line. It lies on the ground if any of its heights is unknown. */
final class KmlExport extends XmlExport {
  @Override
  void write(VisibleFlight flight, XMLStreamWriter xml) throws XMLStreamException {
    FlightView view = flight.view();
    boolean heights = flight.fixes(view.start()).allMatch(fix -> fix.altMslM() != null);
    xml.writeStartElement("kml");
    xml.writeDefaultNamespace("http://www.opengis.net/kml/2.2");
    xml.writeStartElement("Placemark");
    element(xml, "name", Export.title(view));
    element(xml, "description", view.label());
    xml.writeStartElement("TimeSpan");
    element(xml, "begin", view.start().toString());
    element(xml, "end", view.end().toString());
    xml.writeEndElement();
    writeHeights(flight, xml);
    xml.writeStartElement("LineString");
    element(xml, "altitudeMode", heights ? "absolute" : "clampToGround");
    xml.writeStartElement("coordinates");
    eachBelievedFix(
        flight,
        fix -> {
          String height = fix.altMslM() == null ? "" : "," + Csv.decimal(fix.altMslM());
          xml.writeCharacters(
              Csv.decimal(fix.lon()) + "," + Csv.decimal(fix.lat()) + height + "\n");
        });
  }

  /**
   * A line's points cannot carry data, so the heights above the ground are a list in their order.
   */
  private static void writeHeights(VisibleFlight flight, XMLStreamWriter xml)
      throws XMLStreamException {
    xml.writeStartElement("ExtendedData");
    writeList(
        flight,
        xml,
        "heightAglM",
        fix -> fix.heightAglM() == null ? "-" : Csv.decimal(fix.heightAglM()));
    writeList(
        flight, xml, "heightAglEstimated", fix -> fix.heightAglEstimated() == null ? "0" : "1");
    xml.writeEndElement();
  }

  private static void writeList(
      VisibleFlight flight, XMLStreamWriter xml, String name, Function<FixView, String> value)
      throws XMLStreamException {
    xml.writeStartElement("Data");
    xml.writeAttribute("name", name);
    xml.writeStartElement("value");
    eachBelievedFix(flight, fix -> xml.writeCharacters(value.apply(fix) + " "));
    xml.writeEndElement();
    xml.writeEndElement();
  }
}
