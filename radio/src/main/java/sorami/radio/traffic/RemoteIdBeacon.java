package sorami.radio.traffic;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import sorami.core.geo.Geoid;
import sorami.core.geo.LatLon;

/**
 * A multirotor's Remote ID as Japan asks for it, in the message layout of ASTM F3411.
 *
 * @param registration the mark, or empty for none
 */
public record RemoteIdBeacon(String serialNumber, String registration, LatLon pilot) {
  private static final int MESSAGE_BYTES = 25;
  private static final byte[] VENDOR = HexFormat.of().parseHex("FA0BBC0D");

  /** The start of a pcap file of Wi-Fi frames. */
  public static byte[] captureHeader() {
    return little(24)
        .putInt(0xA1B2C3D4)
        .putShort((short) 2)
        .putShort((short) 4)
        .putLong(0)
        .putInt(65_535)
        .putInt(105)
        .array();
  }

  /** One beacon frame, as a record of that file. */
  public byte[] captured(long epochSecond, FlightPlan.Pose pose) {
    byte[] element = element(epochSecond, pose);
    int length = 38 + element.length;
    ByteBuffer record = ByteBuffer.allocate(16 + length).order(ByteOrder.LITTLE_ENDIAN);
    record.putInt((int) epochSecond).putInt(100_000).putInt(length).putInt(length);
    // A beacon's type, then its sender's address, and after the fixed fields a vendor's element.
    record.put((byte) 0x80).position(16 + 10).putShort((short) 2).putInt(serialNumber.hashCode());
    return record
        .position(16 + 36)
        .put((byte) 0xDD)
        .put((byte) element.length)
        .put(element)
        .array();
  }

  /** The same, as the line that a Braveridge receiver prints. */
  public byte[] line(long epochSecond, FlightPlan.Pose pose) {
    byte[] element = element(epochSecond, pose);
    return "notify data : 0106B5%02X%s\n"
        .formatted(element.length, HexFormat.of().withUpperCase().formatHex(element))
        .getBytes(US_ASCII);
  }

  private byte[] element(long epochSecond, FlightPlan.Pose pose) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(VENDOR);
    out.writeBytes(new byte[] {(byte) epochSecond, (byte) 0xF2, MESSAGE_BYTES, 4});
    out.writeBytes(basicId(1, serialNumber));
    out.writeBytes(basicId(2, registration));
    out.writeBytes(location(epochSecond, pose));
    out.writeBytes(place(little(MESSAGE_BYTES).put((byte) 0x42).put((byte) 1), pilot).array());
    return out.toByteArray();
  }

  private static byte[] basicId(int type, String id) {
    return little(MESSAGE_BYTES)
        .put((byte) 2)
        .put((byte) (type << 4 | 2))
        .put(id.getBytes(US_ASCII))
        .array();
  }

  private static byte[] location(long epochSecond, FlightPlan.Pose pose) {
    int courseDeg = (int) Math.round(pose.courseDeg()) % 360;
    int status = pose.heightM() > 0 ? 0x20 : 0x10;
    int unknownClimb = 126;
    ByteBuffer message =
        little(MESSAGE_BYTES)
            .put((byte) 0x12)
            .put((byte) (status | (courseDeg < 180 ? 0 : 2)))
            .put((byte) (courseDeg % 180))
            .put((byte) Math.round(pose.speedMps() * 4))
            .put((byte) unknownClimb);
    return place(message, pose.position())
        .putShort((short) 0)
        .putShort(height(pose.altMslM() + Geoid.heightM(pose.position())))
        .putShort(height(pose.heightM()))
        .putShort((short) 11)
        .putShort((short) (epochSecond % 3600 * 10))
        .array();
  }

  private static ByteBuffer place(ByteBuffer message, LatLon at) {
    return message
        .putInt((int) Math.round(at.lat() * 1e7))
        .putInt((int) Math.round(at.lon() * 1e7));
  }

  private static short height(double metres) {
    return (short) Math.round((metres + 1000) * 2);
  }

  private static ByteBuffer little(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
