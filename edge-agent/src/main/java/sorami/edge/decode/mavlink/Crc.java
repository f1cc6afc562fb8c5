package sorami.edge.decode.mavlink;

import java.util.stream.IntStream;

/** CRC-16/MCRF4XX. */
final class Crc {
  static final int START = 0xFFFF;

  private static final int[] TABLE = IntStream.range(0, 256).map(Crc::ofByte).toArray();

  private Crc() {}

  private static int ofByte(int value) {
    int crc = value;
    for (int bit = 0; bit < 8; bit++) {
      crc = (crc & 1) == 0 ? crc >>> 1 : (crc >>> 1) ^ 0x8408;
    }
    return crc;
  }

  static int add(int crc, int value) {
    return (crc >>> 8) ^ TABLE[(crc ^ value) & 0xFF];
  }

  static int add(int start, byte[] bytes, int length) {
    int crc = start;
    for (int i = 0; i < length; i++) {
      crc = add(crc, bytes[i]);
    }
    return crc;
  }
}
