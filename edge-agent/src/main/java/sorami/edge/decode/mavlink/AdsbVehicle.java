package sorami.edge.decode.mavlink;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Scheme;
import sorami.core.proto.Datum;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Fields;
import sorami.edge.decode.Plausible;
import sorami.edge.decode.Positions;

/**
 * Reads ADSB_VEHICLE, in which a field is unknown if its flag is clear or its value is the largest
 * there is.
 */
final class AdsbVehicle {
  private static final int COORDINATES = 1;
  private static final int ALTITUDE = 2;
  private static final int HEADING = 4;
  private static final int VELOCITY = 8;
  private static final int CALL_SIGN = 16;
  private static final int SQUAWK = 32;
  private static final int SIMULATED = 64;
  private static final int VERTICAL_VELOCITY = 128;
  private static final int DRONE = 14;

  private AdsbVehicle() {}

  /** How long before the message the aircraft was last heard. */
  static long ageMs(ByteBuffer payload) {
    return (payload.get(37) & 0xFF) * 1000L;
  }

  static Reception.Builder read(ByteBuffer payload, Fields fields) throws BadRecordException {
    int flags = payload.getChar(22);
    if ((flags & COORDINATES) == 0 || (flags & SIMULATED) != 0) {
      throw new BadRecordException(
          Fault.NO_FIX, "the ADS-B position is marked as not valid, or as simulated");
    }
    Position.Builder position = Positions.at(payload.getInt(4) / 1e7, payload.getInt(8) / 1e7);
    if ((flags & ALTITUDE) != 0 && payload.getInt(12) != Integer.MAX_VALUE) {
      position
          .setAltMslM(payload.getInt(12) / 1000.0)
          .setDatum(payload.get(26) == 0 ? Datum.PRESSURE : Datum.SEA_LEVEL);
    }
    if ((flags & HEADING) != 0 && payload.getChar(16) <= 36_000) {
      position.setCourseDeg(payload.getChar(16) / 100.0 % 360);
    }
    if ((flags & VELOCITY) != 0 && payload.getChar(18) != Character.MAX_VALUE) {
      position.setSpeedMps(payload.getChar(18) / 100.0);
    }
    if ((flags & VERTICAL_VELOCITY) != 0 && payload.getShort(20) != Short.MAX_VALUE) {
      position.setClimbMps(payload.getShort(20) / 100.0);
    }
    if ((flags & CALL_SIGN) != 0) {
      Positions.setCallSign(
          position, US_ASCII.decode(payload.slice(27, 9)).toString().split("\0", 2)[0]);
    }
    position.setEmergency(
        (flags & SQUAWK) != 0 && Positions.isEmergencySquawk(payload.getChar(24)));
    int emitter = payload.get(36);
    Kind kind =
        switch (emitter) {
          case 1, 2, 3, 4, 5, 6, 9, 12 -> Kind.CREWED_FIXED_WING;
          case 7 -> Kind.CREWED_HELICOPTER;
          case 17, 18 -> Kind.VEHICLE;
          case 19 -> Kind.GROUND_STATION;
          default -> Kind.UNKNOWN;
        };
    // Remote ID bridges report drones this way. As icao: they would be shown to all by name.
    String prefix =
        emitter == DRONE ? Scheme.REMOTE_ID.transmitter("adsb-") : Scheme.ICAO.transmitter("");
    return Reception.newBuilder()
        .setTransmitter(prefix + "%06X".formatted(payload.getInt(0) & 0xFF_FFFF))
        .setPosition(Plausible.values(position, fields).setKind(kind.code()));
  }
}
