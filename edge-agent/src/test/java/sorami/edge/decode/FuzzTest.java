package sorami.edge.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Transmitters;
import sorami.core.frame.Burst;
import sorami.core.frame.Frame;
import sorami.core.frame.FrameCodec;
import sorami.core.geo.LatLon;
import sorami.core.proto.Reception;
import sorami.edge.decode.json.DroneIdDecoderTest;
import sorami.edge.decode.json.DroneScoutDecoderTest;
import sorami.edge.decode.json.Esp32DecoderTest;
import sorami.edge.decode.mavlink.MavlinkDecoderTest;
import sorami.edge.decode.mavlink.OtherMessagesTest;
import sorami.edge.decode.remoteid.Air;
import sorami.edge.input.Feed;
import sorami.edge.station.Format;
import sorami.edge.station.ReceptionJson;

class FuzzTest {
  private static final byte[] PACK = Air.pack(Air.basicId(1, "A"), Air.location(35, 139, 10));

  static Stream<Arguments> samples() throws IOException {
    byte[] frame =
        FrameCodec.encode(
            new Frame(new Burst(1, 1, 0, new LatLon(35, 139), 1, 1, 1, Kind.MULTIROTOR, 0), -70));
    byte[] beacon =
        Air.join("00000900200000000080", new byte[35], 0xDD, PACK.length + 5, "FA0BBC0D00", PACK);
    byte[] nan =
        Air.join(
            0xD0,
            new byte[23],
            "0409506F9A1303",
            PACK.length + 11,
            "008869199D92090100103600",
            PACK);
    byte[] nordic =
        Air.join(new byte[8], "0125C4", new byte[6], Air.legacy(1, Air.location(35, 139, 10)));
    byte[] pcapng =
        Air.join(
            "0A0D0D0A1C0000004D3C2B1A01000000FFFFFFFFFFFFFFFF1C000000",
            "010000001C0000001001000000000100090001000600000000000000",
            "0600000064000000",
            new byte[12],
            "3F0000003F000000",
            nordic,
            new byte[9]);
    return Stream.of(
        Arguments.of(Format.FRAME, Air.join(frame, frame)),
        Arguments.of(
            Format.LOG,
            "日時,nodeid,time,緯度,経度\n\"令和8年6月1日 9:00:01\",7,9:00:00 AM,37.6,141\n13-Jun-26 09:00,8,0.37500,\"37,6\",1.41E2\n"
                .getBytes(UTF_8)),
        Arguments.of(Format.REMOTE_ID, new Air(127).at(Decoded.NOW, beacon).bytes()),
        Arguments.of(Format.REMOTE_ID, new Air(105).at(Decoded.NOW, nan).bytes()),
        Arguments.of(Format.REMOTE_ID, pcapng),
        Arguments.of(
            Format.REMOTE_ID,
            ("notify data : 01 06 c4 00 fa 0b bc 0d 01 " + HexFormat.of().formatHex(PACK) + "\n")
                .getBytes(UTF_8)),
        Arguments.of(Format.MAVLINK, MavlinkDecoderTest.sample()),
        Arguments.of(Format.MAVLINK, OtherMessagesTest.sample()),
        Arguments.of(Format.DRONESCOUT, DroneScoutDecoderTest.sample()),
        Arguments.of(
            Format.DRONESCOUT, DroneScoutDecoderTest.packed(DroneScoutDecoderTest.sample(), true)),
        Arguments.of(
            Format.DRONESCOUT, DroneScoutDecoderTest.packed(DroneScoutDecoderTest.sample(), false)),
        Arguments.of(Format.ESP32, Esp32DecoderTest.line("35.1", "A").getBytes(UTF_8)),
        Arguments.of(Format.DRONEID, DroneIdDecoderTest.REMOTE_ID.getBytes(UTF_8)),
        Arguments.of(
            Format.NMEA,
            withChecksums(
                "$GPZDA,060000,01,06,2026,,*\n$GNGNS,060000,3736.0,N,14100.0,E,AA,09,1,12,41,,*\n$GNGLL,3736.0,N,14100.0,E,060000,A,A*\n"
                    .getBytes(UTF_8))),
        Arguments.of(Format.REMOTE_ID, misread("rid-bt5-split.pcap")),
        Arguments.of(
            Format.SBS,
            "MSG,3,1,1,84ABCD,1,2026/06/01,15:00:00.000,2026/06/01,15:00:00.000,JA01,850H,90,47,37.6,141.0,960,,,,,0\n"
                .getBytes(UTF_8)),
        Arguments.of(
            Format.NMEA,
            withChecksums(
                "$GPRMC,060000.00,A,3736.0000,N,14100.0000,E,0.1,0.0,010626,,,A*\n$GPGGA,060000.00,3736.0000,N,14100.0000,E,1,08,1.0,12.5,M,40.0,M,,*\n"
                    .getBytes(UTF_8))));
  }

  private static byte[] misread(String name) throws IOException {
    try (InputStream in = FuzzTest.class.getResourceAsStream("/misread/" + name)) {
      return in.readAllBytes();
    }
  }

  private static byte[] withChecksums(byte[] nmea) {
    return Pattern.compile("\\$([^$*]*)\\*\\p{XDigit}*")
        .matcher(new String(nmea, StandardCharsets.ISO_8859_1))
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    "$%s*%02X"
                        .formatted(
                            found.group(1), found.group(1).chars().reduce(0, (a, b) -> a ^ b))))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  @ParameterizedTest(name = "{index} {0}")
  @MethodSource("samples")
  @Timeout(120)
  void noMutationCrashesHangsOrMakesAnImpossibleFix(Format format, byte[] sample) {
    assertThat(Decoded.of(format, sample).receptions).isNotEmpty();
    Random random = new Random(7);
    for (int run = 0; run < 3000; run++) {
      byte[] mutated = mutate(sample, random);
      // Otherwise hardly a mutation would get past the checksum.
      byte[] input = format == Format.NMEA ? withChecksums(mutated) : mutated;
      Feed feed =
          run % 2 == 0
              ? Feed.live(new ByteArrayInputStream(input))
              : Feed.recording(new ByteArrayInputStream(input), Decoded.NOW);
      Format reader = run % 50 < 2 ? Format.AUTO : format;
      for (Reception reception : Decoded.of(reader, Decoded.SETTINGS, feed).receptions) {
        LatLon at = LatLon.of(reception.getPosition());
        assertThat(at.isOnEarth() && !at.isNoFix()).isTrue();
        assertThat(format == Format.NMEA || Transmitters.isValid(reception.getTransmitter()))
            .as(reception.getTransmitter())
            .isTrue();
        assertThat(ReceptionJson.of(reception, 0).has("time")).isTrue();
        assertThat(reception.getPosition().getAltMslM()).isBetween(-1200.0, 32_767.0);
      }
    }
  }

  private static byte[] mutate(byte[] sample, Random random) {
    byte[] bytes = sample.clone();
    for (int n = random.nextInt(1, 5); n > 0 && bytes.length > 0; n--) {
      int at = random.nextInt(bytes.length);
      switch (random.nextInt(5)) {
        case 0 -> bytes[at] = (byte) random.nextInt(256);
        case 1 -> bytes[at] = (byte) "\0\u00FF\u007F09,\"\n".charAt(random.nextInt(8));
        case 2 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        default ->
            bytes =
                Air.join(
                    Arrays.copyOf(bytes, at),
                    Arrays.copyOfRange(
                        bytes,
                        Math.max(0, Math.min(bytes.length, at + random.nextInt(-12, 12))),
                        bytes.length));
      }
    }
    return bytes;
  }
}
