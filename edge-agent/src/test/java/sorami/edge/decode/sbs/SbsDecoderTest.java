package sorami.edge.decode.sbs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.proto.Datum;
import sorami.core.proto.Position;
import sorami.edge.decode.Decoded;
import sorami.edge.decode.Settings;
import sorami.edge.input.Feed;
import sorami.edge.station.Format;

class SbsDecoderTest {
  private static Decoded decode(String lines) {
    return Decoded.of(
        Format.SBS,
        Decoded.SETTINGS,
        Feed.recording(new ByteArrayInputStream(lines.getBytes(UTF_8)), Decoded.NOW));
  }

  private static String line(int type, String time, String rest) {
    return "MSG,%d,1,1,84abcd,1,2026/05/01,%s,2026/05/01,%2$s,%s\r\n".formatted(type, time, rest);
  }

  private static String position(String time) {
    return line(3, time, ",2500,,,37.61234,-140.98765,,,0,0,0,0");
  }

  @Test
  void joinsCallSignAndVelocityToAPositionInMetricUnits() {
    Decoded decoded =
        decode(
            "# a logger's remark\r\n"
                + line(1, "09:00:00.100", "JA01FF  ,,,,,,,,,,,")
                + line(4, "09:00:00.600", ",,120,275.5,,,-640,,,,,")
                + position("09:00:01.250"));
    assertThat(decoded.transmitters()).containsExactly("icao:84ABCD");
    assertThat(decoded.times())
        .as("written in Japan's time")
        .containsExactly("2026-05-01T00:00:01.250Z");
    Position at = decoded.receptions.get(0).getPosition();
    assertThat(List.of(at.getLat(), at.getLon(), at.getCourseDeg()))
        .containsExactly(37.61234, -140.98765, 275.5);
    assertThat(at.getAltMslM()).isCloseTo(762, within(1e-6));
    assertThat(at.getDatum()).isEqualTo(Datum.PRESSURE);
    assertThat(at.getSpeedMps()).isCloseTo(61.733, within(1e-3));
    assertThat(at.getClimbMps()).isCloseTo(-3.2512, within(1e-6));
    assertThat(at.getCallSign()).isEqualTo("JA01FF");
    assertThat(at.getOnGround()).isFalse();
  }

  @Test
  void anOldVelocityIsLeftOut() {
    Decoded decoded =
        decode(
            line(4, "09:00:00.000", ",,120,275,,,0,,,,,")
                + position("09:00:10.000")
                + position("09:00:10.001"));
    assertThat(decoded.receptions)
        .extracting(one -> one.getPosition().hasSpeedMps())
        .containsExactly(true, false);
  }

  @Test
  void aHeightMarkedHIsAboveTheEllipsoid() {
    Position at =
        decode(line(3, "09:00:00.000", ",1000H,,,35.681236,139.767125,,,,,,"))
            .receptions
            .get(0)
            .getPosition();
    // The geoid is 36.44 m above the ellipsoid at Tokyo Station.
    assertThat(at.getAltMslM()).isCloseTo(304.8 - 36.44, within(0.02));
  }

  @Test
  void aLineThatIsCutOffCostsOnlyItself() {
    Decoded decoded = decode("MSG,3,1,1,84ABCD,1,2026/05/01\r\n" + position("09:00:00.000"));
    assertThat(decoded.rejects).singleElement().asString().startsWith("line 1: cut-off");
    assertThat(decoded.receptions).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"7500, true", "7600, true", "7700, true", "1200, false", "770, false"})
  void anEmergencySquawkMarksPositionsUntilAnotherSquawkComes(String squawk, boolean emergency) {
    Decoded decoded =
        decode(
            position("09:00:00.000")
                + line(6, "09:00:01.000", ",,,,,,," + squawk + ",0,,0,0")
                + position("09:00:02.000")
                + position("09:01:02.000")
                + line(6, "09:01:03.000", ",,,,,,,1200,0,0,0,0")
                + position("09:01:04.000"));
    assertThat(decoded.receptions)
        .extracting(one -> one.getPosition().getEmergency())
        .containsExactly(false, emergency, emergency, false);
  }

  @Test
  void theEmergencyFlagAloneCountsWhileItIsRepeated() {
    Decoded decoded =
        decode(line(3, "09:00:00.000", ",2500,,,37.6,141,,,0,-1,0,0") + position("09:00:30.000"));
    assertThat(decoded.receptions)
        .extracting(one -> one.getPosition().getEmergency())
        .containsExactly(true, false);
  }

  /** Lines that arrive at 06:00:00 UTC. */
  private static List<String> live(Settings settings, String... written) {
    String lines =
        Stream.of(written)
            .map(time -> position(time).replace("05/01", "06/01"))
            .collect(Collectors.joining());
    return Decoded.of(
            Format.SBS, settings, Feed.live(new ByteArrayInputStream(lines.getBytes(UTF_8))))
        .times();
  }

  @ParameterizedTest
  @ValueSource(strings = {"05:59:58", "14:59:58", "15:29:58", "01:59:58"})
  void aLiveReceiversZoneIsInferredAndItsDelayIsKept(String written) {
    assertThat(live(Decoded.SETTINGS, written)).containsExactly("2026-06-01T05:59:58Z");
  }

  @Test
  void oldLinesDoNotPassForAnotherZonesPresent() {
    assertThat(live(Decoded.SETTINGS, "05:45:00")).containsExactly("2026-06-01T05:45:00Z");
    assertThat(live(Decoded.SETTINGS, "04:50:00", "05:00:00"))
        .containsExactly("2026-06-01T04:50:00Z", "2026-06-01T05:00:00Z");
    assertThat(live(Decoded.SETTINGS.inZone(ZoneOffset.UTC), "05:00:00"))
        .containsExactly("2026-06-01T05:00:00Z");
  }

  @Test
  void aBadFieldCostsOnlyItselfAndOtherLinesAreCounted() {
    Decoded decoded =
        decode(
            line(3, "09:00:00.000", ",high,120,400,37.6,141,,,,,,x")
                + "STA,,1,1,84ABCD,1,2026/05/01,09:00:00.000,2026/05/01,09:00:00.000,RM\n");
    assertThat(decoded.receptions.get(0).getPosition())
        .returns(true, Position::hasSpeedMps)
        .returns(false, Position::hasAltMslM)
        .returns(false, Position::hasCourseDeg)
        .returns(false, Position::hasOnGround);
    assertThat(decoded.droppedFields).hasSize(2);
    assertThat(decoded.passedOver).containsExactly("STA line");
  }
}
