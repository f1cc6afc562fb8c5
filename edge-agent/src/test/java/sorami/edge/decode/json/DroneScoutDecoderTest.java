package sorami.edge.decode.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;
import org.tukaani.xz.XZOutputStream;
import sorami.core.aircraft.SensorIds;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.Decoded;
import sorami.edge.decode.remoteid.Air;
import sorami.edge.station.Format;

public class DroneScoutDecoderTest {
  private static final long NOW_MS = Decoded.NOW.toEpochMilli();
  private static final String ONE = data("north", "01", NOW_MS, uas(3599.5f));

  /** By the layout of opendroneid.h: a registration, a serial number, a location and a pilot. */
  private static ByteBuffer uas(float secondOfHour) {
    return ByteBuffer.allocate(921)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(0, 2)
        .putInt(4, 2)
        .put(8, "JA.JU1234567890".getBytes(UTF_8))
        .putInt(32, 2)
        .putInt(36, 1)
        .put(40, "SERIAL1".getBytes(UTF_8))
        .putInt(64, 3)
        .putFloat(68, 270)
        .putFloat(72, 10)
        .putFloat(76, 63)
        .putDouble(80, 35.681236)
        .putDouble(88, 139.767125)
        .putFloat(96, -1000)
        .putFloat(100, 136.5f)
        .putFloat(108, 40)
        .putFloat(132, secondOfHour)
        .putDouble(816, 35.68)
        .putDouble(824, 139.76)
        .put(892, new byte[] {1, 1, 1})
        .put(912, (byte) 1);
  }

  private static String data(String sensor, String mac, long stampMs, ByteBuffer uas) {
    return """
        {"protocol":1.0,"data":{"sensor ID":"%s","RSSI":-72,"timestamp":%d,"MAC address":"02:00:00:00:00:%s","UASdata":"%s"}}"""
        .formatted(sensor, stampMs, mac, UTF_8.decode(Base64.getEncoder().encode(uas)));
  }

  /** One of each kind of message. */
  public static byte[] sample() {
    return (ONE
            + """
        {"protocol":1.0,"status":{"sensor ID":"屋上 1","status":"invalid license"}}\
        {"protocol":1.0,"location":{"sensor ID":"north","latitude":37.6,"longitude":141.0}}\
        {"protocol":1.0,"mobile network":{"sensor ID":"north"}}\
        {"protocol":1.0,"aircraft":{"sensor ID":"north","timestamp":%d,"SBS":"MSG,4,1,1,84ABCD,1,,,,,,,120,90,,,,,,,,;MSG,3,1,1,84ABCD,1,2026/06/01,08:00:00.000,,,,1000,,,37.6,141,,,,,,0;"}}\0"""
                .formatted(NOW_MS - 500))
        .getBytes(UTF_8);
  }

  public static byte[] packed(byte[] plain, boolean xz) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    LZMA2Options options = new LZMA2Options(0);
    options.setDictSize(4096);
    try (OutputStream out =
        xz ? new XZOutputStream(bytes, options) : new LZMAOutputStream(bytes, options, -1)) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }

  private static Decoded decode(String text) {
    return Decoded.of(Format.DRONESCOUT, text.getBytes(UTF_8));
  }

  @Test
  void readsEachKindOfMessageFromOneBatch() {
    Decoded decoded = Decoded.of(Format.DRONESCOUT, sample());
    assertThat(decoded.transmitters()).containsExactly("rid:SERIAL1", "icao:84ABCD");
    assertThat(decoded.times()).containsOnly("2026-06-01T05:59:59.500Z");
    assertThat(decoded.receptions).extracting(Reception::getSensor).containsOnly("north");
    Position at = decoded.receptions.get(0).getPosition();
    // The geoid is 36.44 m above the ellipsoid there.
    assertThat(at.getAltMslM()).isCloseTo(100.06, within(0.02));
    assertThat(at)
        .returns("JA.JU1234567890", Position::getRegistration)
        .returns(true, Position::getEmergency)
        .returns(270.0, Position::getCourseDeg)
        .returns(false, Position::hasClimbMps)
        .returns(40.0, Position::getHeightAboveTakeoffM)
        .returns(35.68, Position::getPilotLat);
    assertThat(decoded.sensors)
        .anyMatch(one -> one.getPlace().getLat() == 37.6)
        .anyMatch(one -> one.getStatus().equals("invalid license"))
        .allMatch(one -> SensorIds.isValid(one.getId()));
    assertThat(decoded.passedOver).containsExactly("mobile network report");
    assertThat(decoded.rejects).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void compressedPayloadsGiveTheSameAndHaveALimit(boolean xz) throws IOException {
    byte[] stream =
        Air.join(
            packed(sample(), xz),
            "0A",
            packed(data("south", "01", NOW_MS, uas(1)).getBytes(UTF_8), xz));
    assertThat(Decoded.of(Format.DRONESCOUT, stream).receptions)
        .hasSize(3)
        .startsWith(decode(ONE).receptions.get(0));
    assertThat(Decoded.of(Format.DRONESCOUT, packed(new byte[5 << 20], xz)).rejects)
        .first()
        .isEqualTo("message 1: too-long: it unpacks to over 4 MiB");
    assertThat(Decoded.of(Format.DRONESCOUT, Arrays.copyOf(stream, 100)).rejects)
        .first()
        .asString()
        .contains("cut-off");
  }

  @Test
  void aFixIsNewOnceForEachSensorWhicheverCarrierBringsIt() {
    Decoded decoded =
        decode(
            ONE
                + ONE
                + data("north", "02", NOW_MS, uas(3599.5f))
                + data("south", "01", NOW_MS, uas(3599.5f)));
    assertThat(decoded.receptions)
        .extracting(Reception::getSensor)
        .containsExactly("north", "south");
    assertThat(decoded.passedOver).containsExactly("repeated position", "repeated position");
  }

  @Test
  void anOldMessageOrARememberedLocationStaysOld() {
    assertThat(decode(data("north", "01", NOW_MS - 3_600_000, uas(1))).times())
        .containsExactly("2026-06-01T05:00:01Z");
    assertThat(
            decode(
                    data("north", "01", NOW_MS - 5000, uas(3000))
                        + data("north", "01", NOW_MS, uas(3000)))
                .times())
        .containsExactly("2026-06-01T05:50:00Z");
  }

  @Test
  void aBlockThatIsNotValidIsNotRead() {
    assertThat(decode(data("north", "01", NOW_MS, uas(1).put(894, (byte) 0))).receptions).isEmpty();
    assertThat(decode(data("north", "01", NOW_MS, uas(1).put(892, new byte[2]))).transmitters())
        .containsExactly("rid:mac-020000000001");
  }

  @Test
  void aMessageThatIsCutOffInABatchCostsOnlyItselfAndATimestampMayBeInSeconds() {
    Decoded decoded =
        decode(ONE.substring(0, 400) + ONE + data("south", "01", NOW_MS / 1000 - 3600, uas(1)));
    assertThat(decoded.times()).containsExactly("2026-06-01T05:59:59.500Z", "2026-06-01T05:00:01Z");
    assertThat(decoded.rejects).containsExactly("message 1: cut-off: its JSON ends early");
  }

  @Test
  void anImpossibleValueIsNamedAndAnUnknownOneIsNot() {
    assertThat(decode(data("north", "01", NOW_MS, uas(1).putFloat(108, 1e9f))).droppedFields)
        .singleElement()
        .asString()
        .contains("height");
  }

  @Test
  void aDamagedMessageCostsOnlyItself() {
    Decoded decoded =
        decode(
            ONE.substring(0, 300)
                + "\n"
                + ONE.substring(0, 23)
                + "\n"
                + ONE.replace("AAAA", "")
                + "\n"
                + ONE.replace("-72", "\"loud\""));
    assertThat(decoded.receptions).singleElement().returns(false, Reception::hasRssiDbm);
    assertThat(decoded.rejects).hasSize(3).allMatch(reject -> reject.contains("cut-off"));
    assertThat(decoded.droppedFields).containsExactly("message 4: RSSI 'loud' is not a number");
  }
}
