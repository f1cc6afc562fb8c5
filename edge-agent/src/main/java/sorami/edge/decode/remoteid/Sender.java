package sorami.edge.decode.remoteid;

import static sorami.edge.decode.remoteid.Bytes.u8;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Scheme;
import sorami.core.geo.LatLon;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;

/** What one radio address has said of itself so far. */
final class Sender {
  private static final int SERIAL_NUMBER = 1;
  private static final int REGISTRATION = 2;
  private static final int ID_LENGTH = 20;

  private final String fallbackName;
  private final Position.Builder details = Position.newBuilder();
  private String id = "";
  private boolean idIsFinal;
  private @Nullable Location last;
  private boolean clockRuns;
  private int frozenAt;

  Sender(String fallbackName) {
    this.fallbackName = fallbackName;
  }

  /** Takes in any message but a location. */
  void hear(ByteBuffer message) {
    switch (u8(message, 0) >> 4) {
      case 0 -> basicId(message);
      case 2 -> details.setUnverifiedAuthentication(true);
      case 4 -> {
        LatLon pilot = new LatLon(message.getInt(2) / 1e7, message.getInt(6) / 1e7);
        if (pilot.isOnEarth() && !pilot.isNoFix()) {
          details.setPilotLat(pilot.lat()).setPilotLon(pilot.lon());
        } else {
          details.clearPilotLat().clearPilotLon();
        }
      }
      default -> {}
    }
  }

  /** Japan's transmitters send two IDs. The serial number names the transmitter. */
  private void basicId(ByteBuffer message) {
    int type = u8(message, 1) >> 4;
    String text = idText(message);
    details.setKind(
        switch (u8(message, 1) & 15) {
          case 1, 4, 6 -> Kind.FIXED_WING.code();
          case 2 -> Kind.MULTIROTOR.code();
          case 3 -> Kind.SINGLE_ROTOR.code();
          default -> details.getKind();
        });
    if (text.isEmpty()) {
      return;
    }
    if (type == REGISTRATION) {
      details.setRegistration(text);
    }
    if (type == SERIAL_NUMBER || id.isEmpty()) {
      id = text;
      idIsFinal = type == SERIAL_NUMBER;
    }
  }

  private static String idText(ByteBuffer message) {
    String text = StandardCharsets.ISO_8859_1.decode(message.slice(2, ID_LENGTH)).toString();
    boolean binary = u8(message, 1) >> 4 > REGISTRATION;
    String trimmed = text.replaceFirst(binary ? "\0+$" : "(?s)\0.*", "").strip();
    return trimmed.matches("[ -~]*")
        ? trimmed.replace(' ', '_')
        : Bytes.hex(message, 2, ID_LENGTH, false);
  }

  /** A pack holds all of a sender's IDs, so no better one will follow. */
  void packEnded() {
    idIsFinal |= !id.isEmpty();
  }

  /** A time that stands still while the position moves is frozen. One that moves, runs. */
  void hear(Location location) {
    if (last != null && last.tenths() != location.tenths()) {
      clockRuns = true;
      frozenAt = 0;
    } else if (last != null
        && !clockRuns
        && !LatLon.of(last.position()).equals(LatLon.of(location.position()))) {
      frozenAt = location.tenths();
    } else if (last != null
        && LatLon.of(last.position()).distanceM(LatLon.of(location.position())) > 50) {
      frozenAt = location.tenths();
    }
    last = location;
  }

  boolean hasFinalId() {
    return idIsFinal;
  }

  boolean hasKnownClock() {
    return clockRuns || frozenAt != 0;
  }

  boolean isWithin(double metres, Location location) {
    return last != null
        && LatLon.of(last.position()).distanceM(LatLon.of(location.position())) < metres;
  }

  String transmitter() {
    return Scheme.REMOTE_ID.transmitter(id.isEmpty() ? fallbackName : id);
  }

  Reception.Builder reception(Location location) {
    Reception.Builder reception =
        Reception.newBuilder()
            .setTransmitter(transmitter())
            .setPosition(location.position().toBuilder().mergeFrom(details.build()));
    return location.tenths() == 0 || location.tenths() == frozenAt
        ? reception
        : reception.setMsOfUtcHour(location.tenths() * 100);
  }
}
