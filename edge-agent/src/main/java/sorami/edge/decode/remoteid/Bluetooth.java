package sorami.edge.decode.remoteid;

import static sorami.edge.decode.remoteid.Bytes.part;
import static sorami.edge.decode.remoteid.Bytes.rest;
import static sorami.edge.decode.remoteid.Bytes.u16;
import static sorami.edge.decode.remoteid.Bytes.u8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Recent;

/**
 * Finds Remote ID in Bluetooth LE advertisements, as sniffers and ordinary adapters report them.
 */
final class Bluetooth {
  private static final byte[] SERVICE_DATA = Bytes.hex("16FAFF0D");
  private static final byte[] ADVERTISING_ACCESS_ADDRESS = Bytes.hex("D6BE898E");
  private static final Set<Integer> LEGACY_PDUS = Set.of(0, 2, 4, 6);
  private static final int EXTENDED_PDU = 7;
  private static final int CODED_PHY = 2;
  private static final int LE_META_EVENT = 0x3E;
  private static final int UNKNOWN_RSSI = 127;

  private static final int MORE_TO_COME = 1;

  /** The most that one advertisement may hold. */
  private static final int MOST_BYTES = 1650;

  private record Part(String address, ByteBuffer data) {}

  /** Advertisements whose next part is still to come. */
  private final Map<String, Part> begun = new Recent<>();

  /** Nordic's nRF Sniffer: a 17-byte header, of which byte 8 has the flags and 10 the strength. */
  List<Advert> nordic(ByteBuffer packet) throws BadRecordException {
    int flags = u8(packet, 8);
    requireIntact((flags & 1) != 0);
    return linkLayer(rest(packet, 17), ((flags >> 4) & 7) == CODED_PHY, -u8(packet, 10));
  }

  /** LINKTYPE_BLUETOOTH_LE_LL_WITH_PHDR, which Ubertooth and Sniffle write. */
  List<Advert> withRadioHeader(ByteBuffer packet) throws BadRecordException {
    int flags = u16(packet, 8);
    requireIntact((flags & 0x0C00) != 0x0400);
    return linkLayer(
        rest(packet, 10), flags >> 14 == CODED_PHY, (flags & 2) == 0 ? null : (int) packet.get(1));
  }

  private static void requireIntact(boolean intact) throws BadRecordException {
    if (!intact) {
      throw new BadRecordException(Fault.BAD_CHECKSUM, "the Bluetooth packet failed its CRC");
    }
  }

  List<Advert> linkLayer(ByteBuffer packet, boolean coded, @Nullable Integer rssiDbm) {
    if (!Bytes.has(packet, 0, ADVERTISING_ACCESS_ADDRESS)) {
      return List.of();
    }
    // On the long-range PHY a coding indicator follows the access address.
    int header = coded ? 5 : 4;
    int type = u8(packet, header) & 15;
    ByteBuffer pdu = part(packet, header + 2, u8(packet, header + 1));
    if (LEGACY_PDUS.contains(type)) {
      return inData(address(pdu, 0), rssiDbm, rest(pdu, 6));
    }
    if (type != EXTENDED_PDU) {
      return List.of();
    }
    int extendedHeader = u8(pdu, 0) & 0x3F;
    int fields = extendedHeader > 0 ? u8(pdu, 1) : 0;
    String address = (fields & 1) != 0 ? address(pdu, 2) : "";
    ByteBuffer data = rest(pdu, 1 + extendedHeader);
    if ((fields & 8) == 0) {
      return inData(address, rssiDbm, data);
    }
    // The parts of a chain share their data ID, and each but the last points to the next.
    String dataId =
        Bytes.hex(pdu, 2 + 6 * Integer.bitCount(fields & 3) + ((fields >> 2) & 1), 2, false);
    return joined(dataId, address, rssiDbm, data, (fields & 16) != 0);
  }

  private List<Advert> joined(
      String key, String address, @Nullable Integer rssiDbm, ByteBuffer data, boolean more) {
    Part earlier = begun.remove(key);
    // A part that starts as Remote ID does is a first one: the end of the earlier one was lost.
    if (earlier == null
        || Bytes.has(data, 1, SERVICE_DATA)
        || earlier.data().limit() > MOST_BYTES) {
      earlier = new Part(address, ByteBuffer.allocate(0));
    }
    ByteBuffer all =
        ByteBuffer.allocate(earlier.data().limit() + data.limit())
            .put(earlier.data())
            .put(data)
            .flip();
    String sender = earlier.address().isEmpty() ? address : earlier.address();
    if (more) {
      begun.put(key, new Part(sender, all));
      return List.of();
    }
    return inData(sender, rssiDbm, all);
  }

  /** An HCI event from its code on: legacy (2) and extended (13) advertising reports. */
  List<Advert> hciEvent(ByteBuffer event) {
    int subevent = u8(event, 0) == LE_META_EVENT ? u8(event, 2) : 0;
    if (subevent != 2 && subevent != 13) {
      return List.of();
    }
    boolean legacy = subevent == 2;
    List<Advert> adverts = new ArrayList<>();
    int at = 4;
    for (int report = 0; report < u8(event, 3); report++) {
      int data = at + (legacy ? 9 : 24);
      int length = u8(event, data - 1);
      int rssiDbm = event.get(legacy ? data + length : at + 13);
      String address = address(event, at + (legacy ? 2 : 3));
      Integer level = rssiDbm == UNKNOWN_RSSI ? null : rssiDbm;
      ByteBuffer bytes = part(event, data, length);
      adverts.addAll(
          legacy
              ? inData(address, level, bytes)
              : joined(
                  address + "/" + u8(event, at + 11),
                  address,
                  level,
                  bytes,
                  ((u8(event, at) >> 5) & 3) == MORE_TO_COME));
      at = data + length + (legacy ? 1 : 0);
    }
    return adverts;
  }

  private static String address(ByteBuffer bytes, int at) {
    return Bytes.hex(bytes, at, 6, true);
  }

  private static List<Advert> inData(String address, @Nullable Integer rssiDbm, ByteBuffer data) {
    for (int at = 0; at < data.limit(); at += 1 + u8(data, at)) {
      if (Bytes.has(data, at + 1, SERVICE_DATA)) {
        // A counter follows the application code.
        return List.of(
            new Advert(
                address,
                rssiDbm,
                part(data, at + 6, Math.min(u8(data, at) - 5, data.limit() - at - 6))));
      }
    }
    return List.of();
  }
}
