package sorami.edge.decode.remoteid;

import static sorami.edge.decode.remoteid.Bytes.has;
import static sorami.edge.decode.remoteid.Bytes.part;
import static sorami.edge.decode.remoteid.Bytes.u16;
import static sorami.edge.decode.remoteid.Bytes.u8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;

/** Finds Remote ID in 802.11 beacons and NAN service discovery frames. */
final class Wifi {
  static final byte[] VENDOR = Bytes.hex("FA0BBC0D");

  private static final byte[] NAN_ACTION = Bytes.hex("0409506F9A13");
  private static final byte[] NAN_SERVICE = Bytes.hex("8869199D9209");
  private static final int BEACON = 0x80;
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

  static List<Advert> radiotap(ByteBuffer packet) throws BadRecordException {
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
    List<Advert> adverts = frame(Bytes.rest(packet, u16(packet, 2)), rssiDbm);
    if (damaged && !adverts.isEmpty()) {
      throw new BadRecordException(Fault.BAD_CHECKSUM, "the Wi-Fi frame failed its check");
    }
    return adverts;
  }

  static List<Advert> frame(ByteBuffer frame, @Nullable Integer rssiDbm) {
    int type = frame.limit() > HEADER ? u8(frame, 0) : 0;
    List<ByteBuffer> packs =
        type == BEACON
            ? inBeacon(frame)
            : type == ACTION && has(frame, HEADER, NAN_ACTION) ? inNan(frame) : List.of();
    return packs.stream()
        .map(pack -> new Advert(Bytes.hex(frame, 10, 6, false), rssiDbm, pack))
        .toList();
  }

  private static List<ByteBuffer> inBeacon(ByteBuffer frame) {
    List<ByteBuffer> packs = new ArrayList<>();
    for (int at = HEADER + BEACON_FIXED_FIELDS;
        at + 2 <= frame.limit();
        at += 2 + u8(frame, at + 1)) {
      if (u8(frame, at) == 0xDD && has(frame, at + 2, VENDOR)) {
        // A counter follows the vendor's code.
        packs.add(part(frame, at + 7, u8(frame, at + 1) - 5));
      }
    }
    return packs;
  }

  private static List<ByteBuffer> inNan(ByteBuffer frame) {
    List<ByteBuffer> packs = new ArrayList<>();
    for (int at = HEADER + NAN_ACTION.length;
        at + 3 <= frame.limit();
        at += 3 + u16(frame, at + 1)) {
      if (u8(frame, at) == 3 && has(frame, at + 3, NAN_SERVICE)) {
        // Two instance IDs, a control byte, a length and a counter follow the service's ID.
        packs.add(part(frame, at + 14, u16(frame, at + 1) - 11));
      }
    }
    return packs;
  }
}
