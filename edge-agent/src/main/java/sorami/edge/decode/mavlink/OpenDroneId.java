package sorami.edge.decode.mavlink;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fields;
import sorami.edge.decode.remoteid.Advert;
import sorami.edge.decode.remoteid.BasicId;
import sorami.edge.decode.remoteid.Broadcast;
import sorami.edge.decode.remoteid.Location;

/** Reads the OPEN_DRONE_ID messages, in which a receiver reports Remote ID. */
final class OpenDroneId {
  private static final int ID_BYTES = 20;
  private static final int MAC_BYTES = 6;
  private static final int AUTOPILOT = 1;

  private OpenDroneId() {}

  static Broadcast read(Scanner.Message message, String station, Fields fields) {
    ByteBuffer payload = message.payload();
    return switch (message.type()) {
      case OPEN_DRONE_ID_BASIC_ID ->
          from(message, 2, station)
              .id(BasicId.of(payload.get(22) & 0xFF, payload.slice(24, ID_BYTES), payload.get(23)));
      case OPEN_DRONE_ID_LOCATION ->
          from(message, 32, station).location(() -> location(payload, fields));
      case OPEN_DRONE_ID_AUTHENTICATION -> from(message, 6, station).authentication();
      case OPEN_DRONE_ID_SYSTEM ->
          from(message, 30, station)
              .pilot(payload.getInt(0) / 1e7, payload.getInt(4) / 1e7)
              .dated(Integer.toUnsignedLong(payload.getInt(20)));
      // From byte 22 on it is a pack without its first byte.
      default ->
          Broadcast.of(
              new Advert(
                  address(payload, 2),
                  null,
                  payload.slice(21, payload.limit() - 21).put(0, (byte) 0xF0)),
              fields.sink());
    };
  }

  /** Whether a location is an autopilot's own, on its way to its transmitter. */
  static boolean isOwnLocation(Scanner.Message message) {
    return message.type() == MessageType.OPEN_DRONE_ID_LOCATION
        && message.component() == AUTOPILOT
        && address(message.payload(), 32).isEmpty();
  }

  /**
   * With no address, a message is about the system that it is for, or else the one that sent it.
   */
  private static Broadcast from(Scanner.Message message, int at, String station) {
    String address = address(message.payload(), at);
    int target = message.payload().get(at - 2) & 0xFF;
    int system = target == 0 || message.component() == AUTOPILOT ? message.system() : target;
    return new Broadcast(
        address.isEmpty() ? "%08X%02X".formatted(station.hashCode(), system) : address,
        Broadcast.Repeats.NEVER);
  }

  /** The field holds an ID or a MAC address, as text or as bytes. */
  private static String address(ByteBuffer payload, int at) {
    String text =
        ISO_8859_1.decode(payload.slice(at, ID_BYTES)).toString().replaceFirst("\0+$", "");
    if (text.isEmpty() || (text.length() > MAC_BYTES && text.matches("[ -~]+"))) {
      return text;
    }
    return HexFormat.of()
        .formatHex(Arrays.copyOf(text.getBytes(ISO_8859_1), Math.max(MAC_BYTES, text.length())));
  }

  private static Location location(ByteBuffer payload, Fields fields) throws BadRecordException {
    return new Location.Builder(payload.getInt(0) / 1e7, payload.getInt(4) / 1e7, fields::drop)
        .status(payload.get(52))
        .motion(
            payload.getChar(24) / 100.0, payload.getChar(26) / 100.0, payload.getShort(28) / 100.0)
        .heights(
            payload.getFloat(8), payload.getFloat(12), payload.getFloat(16), payload.get(53) == 1)
        .accuracy(payload.get(54))
        .at(payload.getFloat(20));
  }
}
