package sorami.edge.decode.remoteid;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;

/** Reads from buffers by position. Reading past an end throws, which callers report as cut off. */
final class Bytes {
  private Bytes() {}

  static int u8(ByteBuffer bytes, int at) {
    return bytes.get(at) & 0xFF;
  }

  static int u16(ByteBuffer bytes, int at) {
    return u8(bytes, at) | (u8(bytes, at + 1) << 8);
  }

  static ByteBuffer part(ByteBuffer bytes, int at, int length) {
    return bytes.slice(at, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  static ByteBuffer rest(ByteBuffer bytes, int at) {
    return part(bytes, at, bytes.limit() - at);
  }

  static boolean has(ByteBuffer bytes, int at, byte[] expected) {
    return at + expected.length <= bytes.limit()
        && bytes.slice(at, expected.length).equals(ByteBuffer.wrap(expected));
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }

  static String hex(ByteBuffer bytes, int at, int length, boolean reversed) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      text.append(
          HexFormat.of()
              .withUpperCase()
              .toHexDigits(bytes.get(at + (reversed ? length - 1 - i : i))));
    }
    return text.toString();
  }
}
