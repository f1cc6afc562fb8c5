package sorami.edge.decode.remoteid;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;

/** Builds Remote ID traffic, by the layouts of opendroneid.h and the link types' definitions. */
public final class Air {
  private final ByteArrayOutputStream pcap = new ByteArrayOutputStream();

  public Air(int linkType) {
    pcap.writeBytes(
        little(24)
            .putInt(0xA1B2C3D4)
            .putShort((short) 2)
            .putShort((short) 4)
            .putLong(0)
            .putInt(65_535)
            .putInt(linkType)
            .array());
  }

  public Air at(Instant time, byte[] packet) {
    pcap.writeBytes(
        little(16)
            .putInt((int) time.getEpochSecond())
            .putInt(time.getNano() / 1000)
            .putInt(packet.length)
            .putInt(packet.length)
            .array());
    pcap.writeBytes(packet);
    return this;
  }

  public byte[] bytes() {
    return pcap.toByteArray();
  }

  private static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  public static byte[] join(Object... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Object part : parts) {
      out.writeBytes(
          part instanceof String hex
              ? HexFormat.of().parseHex(hex)
              : part instanceof Integer n ? new byte[] {n.byteValue()} : (byte[]) part);
    }
    return out.toByteArray();
  }

  public static byte[] basicId(int idType, String id) {
    return Arrays.copyOf(join(0x02, (idType << 4) | 2, id.getBytes(US_ASCII)), 25);
  }

  /** Airborne, 270 degrees, 10 m/s, climbing 1 m/s, 136.5 m above the ellipsoid. */
  public static byte[] location(double lat, double lon, int tenths) {
    return little(25)
        .put(join(0x12, 0x22, 90, 40, 2))
        .putInt((int) Math.round(lat * 1e7))
        .putInt((int) Math.round(lon * 1e7))
        .putShort((short) 0)
        .putShort((short) 2273)
        .putShort((short) 0)
        .put(join(0x0B, 0))
        .putShort((short) tenths)
        .array();
  }

  public static byte[] pack(byte[]... messages) {
    return join(0xF2, 25, messages.length, join((Object[]) messages));
  }

  public static byte[] serviceData(byte[] payload) {
    return join(payload.length + 5, "16FAFF0D00", payload);
  }

  /** A Bluetooth 4 advertisement on the link layer. */
  public static byte[] legacy(int address, byte[] message) {
    return join("D6BE898E42", 37, address, "00000000C0", serviceData(message), "000000");
  }
}
