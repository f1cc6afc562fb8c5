package sorami.edge.station;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Locale;
import sorami.core.aircraft.Kind;
import sorami.core.fix.FixTimes;
import sorami.core.geo.Rounding;
import sorami.core.proto.Datum;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;

/** A line of {@code sorami decode}. */
public final class ReceptionJson {
  private ReceptionJson() {}

  public static ObjectNode of(Reception reception, long skewMs) {
    Position position = reception.getPosition();
    ObjectNode line =
        JsonNodeFactory.instance
            .objectNode()
            .put("transmitter", reception.getTransmitter())
            .put(
                "time",
                Instant.ofEpochMilli(
                        FixTimes.timeMs(reception, skewMs) - reception.getClockOffsetMs())
                    .toString())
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
    if (!reception.getSensor().isEmpty()) {
      line.put("sensor", reception.getSensor());
    }
    if (reception.hasHops()) {
      line.put("hops", reception.getHops());
    }
    if (position.hasUserBits()) {
      line.put("userBits", position.getUserBits());
    }
    if (position.hasAltMslM() && position.getDatum() != Datum.SEA_LEVEL) {
      line.put("altDatum", position.getDatum().name().toLowerCase(Locale.ROOT));
    }
    if (position.hasHeightAboveTakeoffM()) {
      line.put("heightAboveTakeoffM", position.getHeightAboveTakeoffM());
    }
    if (position.hasHeightAboveGroundM()) {
      line.put("heightAglM", position.getHeightAboveGroundM());
    }
    if (position.getEmergency()) {
      line.put("emergency", true);
    }
    if (position.hasClimbMps()) {
      line.put("climbMps", Rounding.measure(position.getClimbMps()));
    }
    if (position.hasBatteryPercent()) {
      line.put("batteryPercent", position.getBatteryPercent());
    }
    if (position.hasCallSign()) {
      line.put("callSign", position.getCallSign());
    }
    if (position.hasRegistration()) {
      line.put("registration", position.getRegistration());
    }
    if (position.getUnverifiedAuthentication()) {
      line.put("authentication", "unverified");
    }
    if (position.getSendsTooOften()) {
      line.put("sendsTooOften", true);
    }
    return line;
  }
}
