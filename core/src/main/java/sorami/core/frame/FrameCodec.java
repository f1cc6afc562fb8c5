package sorami.core.frame;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;

/** Turns serial frames into values and back. docs/input-formats.md has the layout. */
public final class FrameCodec {
  public static final int LENGTH = 27;
  public static final byte SYNC_1 = (byte) 0xD5;
  public static final byte SYNC_2 = 0x4D;

  private static final int BODY_START = 2;
  private static final int BODY_END = 25;
  private static final double LAT_UNIT_DEG = 180.0 / (1 << 28);
  private static final double LON_UNIT_DEG = 360.0 / (1 << 28);
  private static final long MAX_COORDINATE = (1 << 27) - 1;
  private static final int UNKNOWN_TIME = (1 << 17) - 1;
  private static final int UNKNOWN_ALTITUDE = -32768;
  private static final int UNKNOWN_10_BITS = 1023;
  private static final int LAST_SECOND = 86_399;

  private FrameCodec() {}

  /** Whether the first {@link #LENGTH} bytes have the sync word and a matching CRC. */
  public static boolean isIntact(byte[] bytes) {
    return bytes.length >= LENGTH
        && bytes[0] == SYNC_1
        && bytes[1] == SYNC_2
        && ByteBuffer.wrap(bytes).getShort(BODY_END) == crc(bytes);
  }

  public static Frame decode(byte[] bytes) throws InvalidFrameException {
    return decode(bytes, impossible -> {});
  }

  /** A field with an impossible value becomes unknown, and is described to the consumer. */
  public static Frame decode(byte[] bytes, Consumer<String> impossible)
      throws InvalidFrameException {
    if (!isIntact(bytes)) {
      throw new InvalidFrameException("the sync word or the CRC does not match");
    }
    BitCursor bits = new BitCursor(bytes, BODY_START);
    long terminalId = bits.read(32);
    long version = bits.read(4);
    if (version != 0) {
      throw new InvalidFrameException("payload version " + version + " is not known");
    }
    int hops = (int) bits.read(4);
    Integer second = known("time", bits.read(17), UNKNOWN_TIME, LAST_SECOND, impossible);
    LatLon position =
        new LatLon(bits.readSigned(28) * LAT_UNIT_DEG, bits.readSigned(28) * LON_UNIT_DEG);
    Burst burst =
        new Burst(
            terminalId,
            hops,
            second,
            position.isNoFix() ? null : position,
            known("altitude", bits.readSigned(16), UNKNOWN_ALTITUDE, Short.MAX_VALUE, impossible),
            known("speed", bits.read(10), UNKNOWN_10_BITS, UNKNOWN_10_BITS, impossible),
            known("direction", bits.read(10), UNKNOWN_10_BITS, 359, impossible),
            Kind.ofCode((int) bits.read(8)),
            (int) bits.read(19));
    return new Frame(burst, (int) -bits.read(8));
  }

  /**
   * Encodes a frame.
   *
   * @throws IllegalArgumentException if a value does not fit its field
   */
  public static byte[] encode(Frame frame) {
    Burst burst = frame.burst();
    LatLon position = requireNonNullElse(burst.position(), new LatLon(0, 0));
    byte[] bytes = new byte[LENGTH];
    bytes[0] = SYNC_1;
    bytes[1] = SYNC_2;
    BitCursor bits = new BitCursor(bytes, BODY_START);
    bits.write(32, burst.terminalId());
    bits.write(4, 0);
    bits.write(4, burst.hops());
    bits.write(17, requireNonNullElse(burst.secondOfUtcDay(), UNKNOWN_TIME));
    bits.writeSigned(28, Math.min(MAX_COORDINATE, Math.round(position.lat() / LAT_UNIT_DEG)));
    bits.writeSigned(28, Math.min(MAX_COORDINATE, Math.round(position.lon() / LON_UNIT_DEG)));
    bits.writeSigned(16, requireNonNullElse(burst.altMslM(), UNKNOWN_ALTITUDE));
    bits.write(10, requireNonNullElse(burst.speedKmh(), UNKNOWN_10_BITS));
    bits.write(10, requireNonNullElse(burst.courseDeg(), UNKNOWN_10_BITS));
    bits.write(8, burst.kind().code());
    bits.write(19, burst.userBits());
    bits.write(8, -frame.rssiDbm());
    ByteBuffer.wrap(bytes).putShort(BODY_END, crc(bytes));
    return bytes;
  }

  private static @Nullable Integer known(
      String field, long value, int unknown, int max, Consumer<String> impossible) {
    if (value == unknown) {
      return null;
    }
    if (value > max) {
      impossible.accept(field + " " + value + " is above " + max);
      return null;
    }
    return (int) value;
  }

  /** CRC-16/CCITT-FALSE of the payload and the signal strength. */
  private static short crc(byte[] frame) {
    int crc = 0xFFFF;
    for (int i = BODY_START; i < BODY_END; i++) {
      // Eight steps of the division by x^16 + x^12 + x^5 + 1 at once.
      int top = ((crc >> 8) ^ frame[i]) & 0xFF;
      top ^= top >> 4;
      crc = (crc << 8) ^ (top << 12) ^ (top << 5) ^ top;
    }
    return (short) crc;
  }
}
