package sorami.edge.bridge.formats;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;

/** The messages of Garmin's GDL 90 Data Interface Specification, and their framing. */
final class Gdl90 {
  private static final int FLAG = 0x7E;
  private static final int ESCAPE = 0x7D;
  private static final int TRAFFIC = 20;
  private static final int UNKNOWN = 0xFFF;
  private static final int UNKNOWN_CLIMB = 0x800;

  /** The radius that each NIC from 1 on bounds, and each NACp. */
  private static final double[] NIC_M = {
    37_040, 14_816, 7408, 3704, 1852, 1111.2, 370.4, 185.2, 75, 25, 7.5
  };

  private static final double[] NACP_M = {
    18_520, 7408, 3704, 1852, 926, 555.6, 185.2, 92.6, 30, 10, 3
  };

  /** A traffic report, in the specification's own units. What is null is unknown. */
  record Traffic(
      boolean alert,
      int addressType,
      int address,
      LatLon at,
      @Nullable Double feet,
      boolean airborne,
      boolean extrapolated,
      double containedM,
      double accuracyM,
      @Nullable Double knots,
      @Nullable Double feetPerMinute,
      @Nullable Double trackDeg,
      int emitter,
      String callSign,
      boolean emergency) {}

  private Gdl90() {}

  /** The time's seventeenth bit goes with the second status byte. */
  static byte[] heartbeat(int status1, int status2, int secondOfDay, int counts) {
    return frame(
        ByteBuffer.allocate(7)
            .put((byte) 0)
            .put((byte) status1)
            .put((byte) (status2 | secondOfDay >> 16 << 7))
            .putShort(Short.reverseBytes((short) secondOfDay))
            .putShort((short) counts)
            .array());
  }

  static byte[] traffic(Traffic one) {
    int altitude = one.feet() == null ? UNKNOWN : within((one.feet() + 1000) / 25, 0, UNKNOWN - 1);
    int flags =
        (one.airborne() ? 8 : 0) | (one.extrapolated() ? 4 : 0) | (one.trackDeg() == null ? 0 : 1);
    int speed = one.knots() == null ? UNKNOWN : within(one.knots(), 0, UNKNOWN - 1);
    int climb =
        one.feetPerMinute() == null
            ? UNKNOWN_CLIMB
            : within(one.feetPerMinute() / 64, -510, 510) & 0xFFF;
    ByteBuffer message =
        ByteBuffer.allocate(28)
            .put((byte) TRAFFIC)
            .put((byte) ((one.alert() ? 16 : 0) | one.addressType()));
    for (int value :
        new int[] {one.address(), semicircles(one.at().lat()), semicircles(one.at().lon())}) {
      put24(message, value);
    }
    message
        .putShort((short) (altitude << 4 | flags))
        .put((byte) (category(NIC_M, one.containedM()) << 4 | category(NACP_M, one.accuracyM())));
    put24(message, speed << 12 | climb);
    message
        .put((byte) Math.round(requireNonNullElse(one.trackDeg(), 0.0) * 256 / 360))
        .put((byte) one.emitter())
        .put("%-8.8s".formatted(one.callSign()).getBytes(US_ASCII))
        .put((byte) (one.emergency() ? 16 : 0));
    return frame(message.array());
  }

  private static int within(double value, int least, int most) {
    return (int) Math.max(least, Math.min(most, Math.round(value)));
  }

  /** Cut towards zero, as in the specification's example. */
  private static int semicircles(double degrees) {
    return (int) (degrees * (1 << 23) / 180);
  }

  private static int category(double[] boundsM, double metres) {
    return (int) Arrays.stream(boundsM).filter(boundM -> metres < boundM).count();
  }

  private static void put24(ByteBuffer message, int value) {
    message.put((byte) (value >> 16)).putShort((short) value);
  }

  /** The CRC has XMODEM's polynomial, but each byte goes in after the shift. */
  private static byte[] frame(byte[] message) {
    int crc = 0;
    for (byte next : message) {
      for (int bit = 0; bit < 8; bit++) {
        crc = ((crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x1021)) & 0xFFFF;
      }
      crc ^= next & 0xFF;
    }
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    frame.write(FLAG);
    for (byte next :
        ByteBuffer.allocate(message.length + 2)
            .put(message)
            .put((byte) crc)
            .put((byte) (crc >> 8))
            .array()) {
      if (next == FLAG || next == ESCAPE) {
        frame.write(ESCAPE);
        frame.write(next ^ 0x20);
      } else {
        frame.write(next);
      }
    }
    frame.write(FLAG);
    return frame.toByteArray();
  }
}
