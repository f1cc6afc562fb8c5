package sorami.edge.decode.remoteid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sorami.edge.decode.remoteid.Air.basicId;
import static sorami.edge.decode.remoteid.Air.join;
import static sorami.edge.decode.remoteid.Air.legacy;
import static sorami.edge.decode.remoteid.Air.location;
import static sorami.edge.decode.remoteid.Air.pack;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.Decoded;
import sorami.edge.input.Feed;
import sorami.edge.station.Format;

class RemoteIdDecoderTest {
  private static final Instant HOUR = Instant.parse("2026-06-01T06:00:00Z");
  private static final byte[] AT_TOKYO_STATION = location(35.681236, 139.767125, 10);
  private static final byte[] JAPANESE =
      pack(
          basicId(2, "JA.JU1234567890"),
          basicId(1, "SERIAL1"),
          AT_TOKYO_STATION,
          Arrays.copyOf(join(0x22), 25));

  private static Decoded decode(Air air) {
    return Decoded.of(Format.REMOTE_ID, air.bytes());
  }

  static Stream<Arguments> carriers() {
    byte[] data = Air.serviceData(JAPANESE);
    byte[] beacon =
        join(
            "80000000FFFFFFFFFFFF020000000001020000000001",
            new byte[14],
            "0000DD",
            JAPANESE.length + 5,
            "FA0BBC0D00",
            JAPANESE);
    byte[] extended = join("D6BE898E0047", data.length + 8, "07010100000000C0", data);
    byte[] report = join("3E000D010000000100000000C00303007FC4", new byte[9], data.length, data);
    byte[] nan =
        join(
            "D0000000516F9A010000020000000001506F9A0101790000",
            "0409506F9A13",
            "03",
            JAPANESE.length + 11,
            "00",
            "8869199D9209",
            "010010",
            JAPANESE.length + 1,
            "07",
            JAPANESE);
    return Stream.of(
        Arguments.of("Wi-Fi NAN", 127, join("0000090020000000C4", nan)),
        Arguments.of("nRF Sniffer on the long-range PHY", 272, nordic(0x21, data)),
        Arguments.of(
            "radiotap with a timer and more flags",
            127,
            join("00001A002300008000000000", new byte[12], "00C4", beacon)),
        Arguments.of(
            "LE link layer with a radio header", 256, join("25C4000000000000038C", extended)),
        Arguments.of("HCI", 187, join(4, report)),
        Arguments.of("HCI with a direction", 201, join("0000000104", report)),
        Arguments.of("Linux monitor", 254, join("00000003", report)));
  }

  /** An extended advertisement, with a coding indicator after its access address. */
  private static byte[] nordic(int flags, byte[] data) {
    return join(
        new byte[8],
        flags,
        37,
        60,
        new byte[6],
        "D6BE898E0007",
        data.length + 8,
        "07010100000000C0",
        data);
  }

  @Test
  void aPacketThatFailedItsCrcIsNamedAndGivesNoPosition() {
    Decoded decoded = decode(new Air(272).at(HOUR, nordic(0x20, Air.serviceData(JAPANESE))));
    assertThat(decoded.receptions).isEmpty();
    assertThat(decoded.rejects).singleElement().asString().startsWith("packet 1: bad-checksum");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("carriers")
  void readsJapansPackFromEachCarrier(String name, int linkType, byte[] packet) {
    assertJapanese(decode(new Air(linkType).at(HOUR.plusSeconds(1), packet)));
  }

  @Test
  void readsBraveridgeLines() {
    String line =
        "notify data : "
            + HexFormat.ofDelimiter(" ")
                .formatHex(join("0106C4", JAPANESE.length + 5, "FA0BBC0D07", JAPANESE));
    assertJapanese(
        Decoded.of(Format.REMOTE_ID, ("scan start\r\n" + line + " \r\nok\r\n").getBytes(UTF_8)));
  }

  private static void assertJapanese(Decoded decoded) {
    assertThat(decoded.transmitters()).as("%s", decoded.rejects).containsExactly("rid:SERIAL1");
    assertThat(decoded.times()).containsExactly("2026-06-01T06:00:01Z");
    assertThat(decoded.receptions.get(0).getRssiDbm()).isEqualTo(-60);
    Position position = decoded.receptions.get(0).getPosition();
    // The geoid is 36.44 m above the ellipsoid there.
    assertThat(position.getAltMslM()).isCloseTo(100.06, within(0.02));
    assertThat(
            List.of(
                position.getCourseDeg(),
                position.getSpeedMps(),
                position.getClimbMps(),
                position.getAccuracyM()))
        .containsExactly(270.0, 10.0, 1.0, 3.0);
    assertThat(position.getRegistration()).isEqualTo("JA.JU1234567890");
    assertThat(position.getUnverifiedAuthentication()).isTrue();
  }

  @Test
  void separateMessagesAreJoinedAcrossALateIdAndANewAddress() {
    Air air = new Air(251);
    air.at(HOUR, legacy(1, location(35, 139, 1))).at(HOUR, legacy(9, location(36, 139, 1)));
    air.at(HOUR.plusSeconds(1), legacy(1, basicId(2, "JA.JU1")))
        .at(HOUR.plusSeconds(2), legacy(1, basicId(1, "SERIAL1")));
    air.at(HOUR.plusSeconds(3), legacy(2, location(35, 139.0001, 30)))
        .at(HOUR.plusSeconds(4), legacy(2, basicId(1, "SERIAL1")));
    assertThat(decode(air).transmitters())
        .containsExactlyInAnyOrder("rid:SERIAL1", "rid:SERIAL1", "rid:mac-C00000000009");
  }

  @Test
  void theLastTenthOfAnHourHeardAfterItBelongsToIt() {
    Air air = new Air(251).at(HOUR.plusMillis(200), legacy(1, location(35, 139, 35_999)));
    assertThat(decode(air).times()).containsExactly("2026-06-01T05:59:59.900Z");
  }

  /**
   * The second of the hour at which each of a sender's locations is dated. It sends one a second.
   */
  private static List<Long> seconds(boolean moves, int... stated) {
    Air air = new Air(251).at(HOUR, legacy(1, basicId(1, "A")));
    for (int n = 0; n < stated.length; n++) {
      air.at(
          HOUR.plusSeconds(100 + n),
          legacy(1, location(35, 139 + (moves ? n * 1e-5 : 0), stated[n] * 10)));
    }
    return decode(air).lines().stream()
        .map(
            line ->
                Instant.parse(line.get("time").asText()).getEpochSecond() - HOUR.getEpochSecond())
        .toList();
  }

  @Test
  void aTimeThatFreezesAtTheStartOrLaterGivesWayToTheTimeOfReception() {
    assertThat(seconds(true, 3000, 3000, 3000)).containsExactly(100L, 101L, 102L);
    assertThat(seconds(false, 3000, 3000, 3000)).containsExactly(100L, 101L, 102L);
    assertThat(seconds(true, 99, 100, 100, 100, 103)).containsExactly(99L, 100L, 102L, 103L, 103L);
  }

  @Test
  void aFixThatStopsTogetherWithItsTimeGrowsOldAndSoDoesALateOne() {
    assertThat(seconds(false, 100, 101, 101, 101, 101, 101, 101))
        .containsExactly(100L, 101L, 101L, 101L, 101L, 101L, 101L);
    assertThat(seconds(true, 40, 41, 42)).containsExactly(40L, 41L, 42L);
  }

  private static Decoded braveridge(boolean live, byte[]... packs) {
    InputStream lines =
        new ByteArrayInputStream(
            Stream.of(packs)
                .map(
                    one ->
                        "notify data : "
                            + HexFormat.of()
                                .formatHex(join("0106C4", one.length + 5, "FA0BBC0D07", one))
                            + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8));
    return Decoded.of(
        Format.REMOTE_ID, Decoded.SETTINGS, live ? Feed.live(lines) : Feed.recording(lines, HOUR));
  }

  @Test
  void withNoAddressALocationGoesToTheOneAircraftThatCanHaveSentIt() {
    Decoded decoded =
        braveridge(
            true,
            pack(location(35, 139, 1)),
            pack(basicId(2, "JA.JU1"), location(35, 139.0001, 2)),
            pack(basicId(1, "A"), location(35, 139.0002, 3)),
            pack(basicId(1, "B"), location(35, 139.0008, 3)),
            pack(location(35, 139.0009, 4)),
            pack(location(35, 139.00055, 5)));
    assertThat(decoded.transmitters()).containsExactly("rid:A", "rid:A", "rid:A", "rid:B", "rid:B");
    assertThat(decoded.rejects).singleElement().asString().startsWith("line 6: unattributed");
  }

  @Test
  void theSystemMessageDatesARecordingThatHasNoTimesOfReception() {
    // 2024-03-05T10:20:30Z, counted from 2019.
    byte[] system =
        ByteBuffer.allocate(25)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0x42)
            .putInt(20, 163_333_230)
            .array();
    assertThat(braveridge(false, pack(basicId(1, "A"), location(35, 139, 12_310), system)).times())
        .containsExactly("2024-03-05T10:20:31Z");
  }

  @Test
  void aRegistrationAloneGetsTheSerialNumberThatItCameWithElsewhere() {
    Air air =
        new Air(251)
            .at(HOUR, legacy(1, basicId(1, "A")))
            .at(HOUR, legacy(1, basicId(2, "JA.JU1")))
            .at(HOUR, legacy(2, basicId(2, "JA.JU1")))
            .at(HOUR, legacy(2, location(35, 139, 1)));
    assertThat(decode(air).transmitters()).containsExactly("rid:A");
  }

  @Test
  void anAddressThatPassesToAnotherAircraftTakesNoRegistrationAlong() {
    Air air =
        new Air(251)
            .at(HOUR, legacy(1, basicId(1, "A")))
            .at(HOUR, legacy(1, basicId(2, "JA.JU1")))
            .at(HOUR, legacy(1, basicId(1, "B")))
            .at(HOUR, legacy(1, location(35, 139, 1)));
    assertThat(decode(air).lines())
        .singleElement()
        .matches(
            line -> line.get("transmitter").asText().equals("rid:B") && !line.has("registration"));
  }

  @Test
  void aChainOnTheLinkLayerIsJoined() {
    byte[] data = Air.serviceData(JAPANESE);
    byte[] head = Arrays.copyOf(data, 60);
    byte[] tail = Arrays.copyOfRange(data, 60, data.length);
    assertJapanese(
        decode(
            new Air(256)
                .at(
                    HOUR.plusSeconds(1),
                    join(
                        "25C4000000000000030C",
                        "D6BE898E07",
                        head.length + 13,
                        "0C190100000000C03412000000",
                        head))
                .at(
                    HOUR.plusSeconds(1),
                    join(
                        "25C4000000000000030C", "D6BE898E07", tail.length + 4, "03083412", tail))));
  }

  @Test
  void aPackThatIsCutOffKeepsItsWholeMessagesAndOtherBeaconsAreNamed() {
    byte[] header = join("80000000FFFFFFFFFFFF020000000001020000000001", new byte[14]);
    Decoded decoded =
        decode(
            new Air(105)
                .at(
                    HOUR,
                    join(
                        header,
                        "DD",
                        JAPANESE.length + 5,
                        "FA0BBC0D00",
                        Arrays.copyOf(JAPANESE, 85)))
                .at(HOUR, join(header, "DD046A5C3501")));
    assertThat(decoded.transmitters()).containsExactly("rid:SERIAL1");
    assertThat(decoded.rejects).singleElement().asString().startsWith("packet 1: cut-off");
    assertThat(decoded.passedOver).containsExactly("French drone beacon");
  }

  @Test
  void noUnknownMarkerBecomesANumber() {
    byte[] unknown = location(35, 139, 0xFFFF);
    ByteBuffer.wrap(unknown).put(1, join(0x03, 181, 255, 126)).put(13, new byte[7]);
    Decoded decoded =
        decode(new Air(251).at(HOUR, legacy(1, unknown)).at(HOUR, legacy(1, location(0, 0, 1))));
    assertThat(decoded.receptions)
        .extracting(Reception::getPosition)
        .containsExactly(Position.newBuilder().setLat(35).setLon(139).build());
    assertThat(decoded.rejects).singleElement().asString().startsWith("packet 2: no-fix");
  }

  /** Heights in metres, where -1000 is unknown. */
  private static Position decodeLocation(
      int flags, double pressureM, double geodeticM, double heightM) {
    ByteBuffer message = ByteBuffer.wrap(AT_TOKYO_STATION.clone()).order(ByteOrder.LITTLE_ENDIAN);
    message
        .put(1, (byte) flags)
        .putShort(13, (short) (2 * (pressureM + 1000)))
        .putShort(15, (short) (2 * (geodeticM + 1000)))
        .putShort(17, (short) (2 * (heightM + 1000)));
    byte[] data = Air.serviceData(pack(basicId(1, "SERIAL1"), message.array()));
    return decode(new Air(272).at(HOUR, nordic(0x21, data))).receptions.get(0).getPosition();
  }

  @Test
  void statusThreeAloneIsAnEmergency() {
    assertThat(Stream.of(0x00, 0x10, 0x20, 0x30, 0x40))
        .extracting(flags -> decodeLocation(flags, -1000, 100, -1000).getEmergency())
        .containsExactly(false, false, false, true, false);
  }

  @Test
  void aHeightWithNoAltitudeIsKeptAsWhatItIsMeasuredFrom() {
    assertThat(decodeLocation(0x20, -1000, -1000, 160))
        .returns(false, Position::hasAltMslM)
        .returns(160.0, Position::getHeightAboveTakeoffM)
        .returns(false, Position::hasHeightAboveGroundM);
    assertThat(decodeLocation(0x24, -1000, -1000, 40.5))
        .returns(false, Position::hasHeightAboveTakeoffM)
        .returns(40.5, Position::getHeightAboveGroundM);
    assertThat(decodeLocation(0x20, -1000, 100, -1000).hasHeightAboveTakeoffM()).isFalse();
  }

  @Test
  void aPressureAltitudeBesideTheGeodeticOneIsKeptUnlessItIsAFiller() {
    assertThat(decodeLocation(0x20, -41.5, 136.5, 60).getPressureAltM()).isEqualTo(-41.5);
    assertThat(Stream.of(136.5, 60.0, 0.0, -1000.0))
        .noneMatch(filler -> decodeLocation(0x20, filler, 136.5, 60).hasPressureAltM());
  }
}
