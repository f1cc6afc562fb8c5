package sorami.edge.decode.remoteid;

import static sorami.edge.decode.remoteid.Bytes.has;
import static sorami.edge.decode.remoteid.Bytes.part;
import static sorami.edge.decode.remoteid.Bytes.u16;
import static sorami.edge.decode.remoteid.Bytes.u8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Sink;

/** Finds Remote ID in 802.11 beacons and NAN service discovery frames. */
final class Wifi {
  private static final byte[] VENDOR = Bytes.hex("FA0BBC0D");
  private static final byte[] PARROT = Bytes.hex("903AE60D");

  /** Other broadcasts of a drone's position, by their vendor codes. */
  private static final Map<String, String> UNREAD =
      Map.of("6A5C35", "French drone beacon", "263712", "DJI Wi-Fi DroneID beacon");

  private static final byte[] NAN_ACTION = Bytes.hex("0409506F9A13");
  private static final byte[] NAN_SERVICE = Bytes.hex("8869199D9209");
  private static final int BEACON = 0x80;
  private static final int PROBE_RESPONSE = 0x50;
  private static final int ACTION = 0xD0;
  private static final int HEADER = 24;
  private static final int BEACON_FIXED_FIELDS = 12;

  /**
   * Size and alignment of the radiotap fields up to the signal strength: TSFT, flags, rate,
   * channel, FHSS.
   */
  private static final int[][] RADIOTAP_FIELDS = {{8, 8}, {1, 1}, {1, 1}, {4, 2}, {2, 2}, {1, 1}};

  private static final int FLAGS_FIELD = 1;
  private static final int SIGNAL_FIELD = 5;
  private static final int BAD_FCS = 0x40;

  private Wifi() {}

  static List<Advert> radiotap(ByteBuffer packet, Sink sink) throws BadRecordException {
    int at = 4;
    while ((u8(packet, at + 3) & 0x80) != 0) {
      at += 4;
    }
    at += 4;
    Integer rssiDbm = null;
    boolean damaged = false;
    for (int field = 0; field < RADIOTAP_FIELDS.length; field++) {
      if ((u8(packet, 4) & (1 << field)) != 0) {
        at += Math.floorMod(-at, RADIOTAP_FIELDS[field][1]);
        damaged |= field == FLAGS_FIELD && (u8(packet, at) & BAD_FCS) != 0;
        if (field == SIGNAL_FIELD) {
          rssiDbm = (int) packet.get(at);
        }
        at += RADIOTAP_FIELDS[field][0];
      }
    }
    List<Advert> adverts = frame(Bytes.rest(packet, u16(packet, 2)), rssiDbm, sink);
    if (damaged && !adverts.isEmpty()) {
      throw new BadRecordException(Fault.BAD_CHECKSUM, "the Wi-Fi frame failed its check");
    }
    return adverts;
  }

  static List<Advert> frame(ByteBuffer frame, @Nullable Integer rssiDbm, Sink sink) {
    int type = frame.limit() > HEADER + 4 ? u8(frame, 0) : 0;
    // The Order flag adds a control field to the header.
    int body = type != 0 && (u8(frame, 1) & 0x80) != 0 ? HEADER + 4 : HEADER;
    List<ByteBuffer> packs =
        type == BEACON || type == PROBE_RESPONSE
            ? inBeacon(frame, body, sink)
            : type == ACTION && has(frame, body, NAN_ACTION) ? inNan(frame, body) : List.of();
    return packs.stream()
        .map(pack -> new Advert(Bytes.hex(frame, 10, 6, false), rssiDbm, pack))
        .toList();
  }

  static boolean isRemoteId(ByteBuffer bytes, int at) {
    return has(bytes, at, VENDOR) || has(bytes, at, PARROT);
  }

  private static List<ByteBuffer> inBeacon(ByteBuffer frame, int body, Sink sink) {
    List<ByteBuffer> packs = new ArrayList<>();
    for (int at = body + BEACON_FIXED_FIELDS;
        at + 2 <= frame.limit();
        at += 2 + u8(frame, at + 1)) {
      if (u8(frame, at) == 0xDD && isRemoteId(frame, at + 2)) {
        // A counter follows the vendor's code.
        packs.add(part(frame, at + 7, Math.min(u8(frame, at + 1) - 5, frame.limit() - at - 7)));
      } else if (u8(frame, at) == 0xDD && at + 5 <= frame.limit()) {
        Optional.ofNullable(UNREAD.get(Bytes.hex(frame, at + 2, 3, false)))
            .ifPresent(sink::passOver);
      }
    }
    return packs;
  }

  private static List<ByteBuffer> inNan(ByteBuffer frame, int body) {
    List<ByteBuffer> packs = new ArrayList<>();
    for (int at = body + NAN_ACTION.length; at + 3 <= frame.limit(); at += 3 + u16(frame, at + 1)) {
      if (u8(frame, at) == 3 && has(frame, at + 3, NAN_SERVICE)) {
        // Two instance IDs, a control byte, a length and a counter follow the service's ID.
        packs.add(part(frame, at + 14, u16(frame, at + 1) - 11));
      }
    }
    return packs;
  }
}
