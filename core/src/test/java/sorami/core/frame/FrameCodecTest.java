package sorami.core.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;

class FrameCodecTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");
  private static final String DIRECT =
      "d5 4d 00 00 00 0f 01 27 60 1a e7 60 13 22 1a fe 00 00 80 00 00 11 32 31 4d 15 13";
  private static final String RELAYED =
      "d5 4d ff ff ff fe 02 a8 bf e7 ea 5e 9e 6d f8 6c ff fa 1a eb 38 28 00 00 69 64 db";

  @Test
  void decodesADirectBurst() throws Exception {
    assertFrame(
        DIRECT,
        new Burst(
            15, 1, 20_160, new LatLon(37.833482, 140.995097), 1, 0, 0, Kind.MULTIROTOR, 78385),
        -77);
  }

  @Test
  void decodesARelayedBurstWithNegativeValues() throws Exception {
    LatLon position = new LatLon(-33.868820, -70.669265);
    assertFrame(
        RELAYED,
        new Burst(4294967294L, 2, 86_399, position, -12, 215, 359, Kind.CREWED_HELICOPTER, 0),
        -105);
  }

  private static void assertFrame(String hex, Burst burst, int rssiDbm) throws Exception {
    Frame decoded = FrameCodec.decode(HEX.parseHex(hex));
    assertClose(decoded, new Frame(burst, rssiDbm));
    assertThat(HEX.formatHex(FrameCodec.encode(decoded))).isEqualTo(hex);
    assertThat(HEX.formatHex(FrameCodec.encode(new Frame(burst, rssiDbm)))).isEqualTo(hex);
  }

  private static void assertClose(Frame actual, Frame expected) {
    assertThat(actual)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-6, Double.class)
        .isEqualTo(expected);
  }

  @Test
  void unknownValuesStayUnknown() throws Exception {
    Frame frame = new Frame(new Burst(1, 1, null, null, null, null, null, Kind.UNKNOWN, 0), -90);
    assertThat(FrameCodec.decode(FrameCodec.encode(frame))).isEqualTo(frame);
  }

  @Test
  void anyBurstSurvivesTheRoundTrip() throws Exception {
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      Burst burst =
          new Burst(
              random.nextLong(1L << 32),
              random.nextInt(16),
              random.nextInt(86_400),
              new LatLon(random.nextDouble(-90, 90), random.nextDouble(-180, 180)),
              random.nextInt(-32767, 32768),
              random.nextInt(1023),
              random.nextInt(360),
              Kind.ofCode(random.nextInt(8)),
              random.nextInt(1 << 19));
      Frame frame = new Frame(burst, -random.nextInt(256));
      assertClose(FrameCodec.decode(FrameCodec.encode(frame)), frame);
    }
  }

  @Test
  void everySingleBitErrorIsCaught() {
    for (int bit = 0; bit < FrameCodec.LENGTH * 8; bit++) {
      byte[] bytes = HEX.parseHex(DIRECT);
      bytes[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThatThrownBy(() -> FrameCodec.decode(bytes)).isInstanceOf(InvalidFrameException.class);
    }
  }

  @Test
  void anImpossibleDirectionIsNamedAndCostsOnlyItself() throws Exception {
    Burst burst = new Burst(1, 1, 0, new LatLon(1, 1), 0, 0, 400, Kind.UNKNOWN, 0);
    byte[] bytes = FrameCodec.encode(new Frame(burst, -90));
    List<String> named = new ArrayList<>();
    assertThat(FrameCodec.decode(bytes, named::add).burst())
        .returns(null, Burst::courseDeg)
        .returns(0, Burst::speedKmh);
    assertThat(named).containsExactly("direction 400 is above 359");
  }

  @Test
  void aValueTooWideForItsFieldIsRefused() {
    Burst burst = new Burst(1, 1, 0, new LatLon(1, 1), 40_000, 0, 0, Kind.UNKNOWN, 0);
    assertThatThrownBy(() -> FrameCodec.encode(new Frame(burst, -90)))
        .hasMessage("40000 does not fit in 16 bits");
  }
}
