package sorami.edge.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import sorami.core.aircraft.Kind;
import sorami.core.fix.FixTimes;
import sorami.core.geo.Rounding;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;

/** A line of {@code sorami decode}. */
final class ReceptionJson {
  private ReceptionJson() {}

  static ObjectNode of(Reception reception) {
    Position position = reception.getPosition();
    ObjectNode line =
        JsonNodeFactory.instance
            .objectNode()
            .put("transmitter", reception.getTransmitter())
            .put("time", Instant.ofEpochMilli(FixTimes.timeMs(reception, 0)).toString())
            .put("lat", Rounding.degrees(position.getLat()))
            .put("lon", Rounding.degrees(position.getLon()))
            .put("kind", Kind.ofCode(position.getKind()).label());
    if (position.hasAltMslM()) {
      line.put("altMslM", Rounding.measure(position.getAltMslM()));
    }
    if (position.hasSpeedMps()) {
      line.put("speedMps", Rounding.measure(position.getSpeedMps()));
    }
    if (position.hasCourseDeg()) {
      line.put("courseDeg", Rounding.measure(position.getCourseDeg()));
    }
    if (reception.hasRssiDbm()) {
      line.put("rssiDbm", reception.getRssiDbm());
    }
    if (reception.hasHops()) {
      line.put("hops", reception.getHops());
    }
    if (position.hasUserBits()) {
      line.put("userBits", position.getUserBits());
    }
    return line;
  }
}
