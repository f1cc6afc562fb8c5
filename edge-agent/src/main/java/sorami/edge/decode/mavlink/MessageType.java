package sorami.edge.decode.mavlink;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The messages of the common dialect that are read, with their CRC seeds and lengths. */
enum MessageType {
  HEARTBEAT(0, 50, 9),
  SYS_STATUS(1, 124, 31),
  SYSTEM_TIME(2, 137, 12),
  GPS_RAW_INT(24, 24, 30),
  GLOBAL_POSITION_INT(33, 104, 28),
  GPS2_RAW(124, 87, 35),
  HIGH_LATENCY(234, 150, 40),
  HIGH_LATENCY2(235, 179, 42),
  ADSB_VEHICLE(246, 184, 38),
  OPEN_DRONE_ID_BASIC_ID(12_900, 114, 44),
  OPEN_DRONE_ID_LOCATION(12_901, 254, 59),
  OPEN_DRONE_ID_AUTHENTICATION(12_902, 140, 53),
  OPEN_DRONE_ID_SYSTEM(12_904, 77, 54),
  OPEN_DRONE_ID_MESSAGE_PACK(12_915, 94, 249);

  private static final Map<Integer, MessageType> BY_ID =
      Arrays.stream(values()).collect(Collectors.toMap(type -> type.id, type -> type));

  final int id;
  final int crcExtra;

  /** Without extension fields. */
  final int length;

  MessageType(int id, int crcExtra, int length) {
    this.id = id;
    this.crcExtra = crcExtra;
    this.length = length;
  }

  static @Nullable MessageType of(int id) {
    return BY_ID.get(id);
  }
}
