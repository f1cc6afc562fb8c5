package sorami.edge.decode.nmea;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.core.proto.Position;
import sorami.edge.decode.Decoded;
import sorami.edge.input.Feed;
import sorami.edge.station.Format;

class NmeaDecoderTest {
  private static final String RMC =
      "$GNRMC,030405.50,A,3736.7404,N,14059.2590,E,10.0,84.4,010526,,,A*4F\r\n";
  private static final String GGA =
      "$GNGGA,030405.50,3736.7404,N,14059.2590,E,1,09,0.9,25.3,M,40.1,M,,*45\r\n";

  private static Decoded decode(String lines) {
    return Decoded.of(
        Format.NMEA,
        Decoded.SETTINGS,
        Feed.recording(new ByteArrayInputStream(lines.getBytes(UTF_8)), Decoded.NOW));
  }

  @Test
  void joinsTheSentencesOfOneInstantInEitherOrder() {
    for (String lines : List.of(RMC + GGA, GGA + RMC)) {
      Decoded decoded = decode(lines);
      assertThat(decoded.transmitters()).containsExactly("station:here");
      assertThat(decoded.times()).containsExactly("2026-05-01T03:04:05.500Z");
      Position at = decoded.receptions.get(0).getPosition();
      assertThat(at.getLat()).isCloseTo(37.61234, within(1e-9));
      assertThat(at.getLon()).isCloseTo(140.98765, within(1e-9));
      assertThat(at.getSpeedMps()).isCloseTo(5.1444, within(1e-4));
      assertThat(List.of(at.getAltMslM(), at.getCourseDeg())).containsExactly(25.3, 84.4);
    }
  }

  @Test
  void southAndWestAreNegativeAndADateIsMovedPastTheWeekRollover() {
    Decoded decoded = decode("$GPRMC,120000,A,3330.0000,S,07045.0000,W,0.0,,230899,,*33\r\n");
    assertThat(LatLon.of(decoded.receptions.get(0).getPosition()))
        .isEqualTo(new LatLon(-33.5, -70.75));
    assertThat(decoded.times()).containsExactly("2019-04-08T12:00:00Z");
  }

  @Test
  void noFixAndAWrongChecksumAreNamedAndGiveNoPosition() {
    Decoded decoded =
        decode(
            "$GPRMC,030405,V,3736.7404,N,14059.2590,E,,,010526,,*09\r\n"
                + GGA.replace("3736", "3836"));
    assertThat(decoded.receptions).isEmpty();
    assertThat(decoded.rejects)
        .extracting(reject -> reject.split(": ", -1)[1])
        .containsExactly("no-fix", "bad-checksum");
  }

  private static String sentences(String... bodies) {
    return Stream.of(bodies)
        .map(
            body ->
                "$%s*%02X\r\n"
                    .formatted(
                        body.replace("@", "3736.0000,N,14100.0000,E"),
                        body.replace("@", "3736.0000,N,14100.0000,E")
                            .chars()
                            .reduce(0, (a, b) -> a ^ b)))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GPRMC,030405,A,@,0,0,010526,,,S",
        "GPRMC,030405,A,@,0,0,010526,,,E",
        "GPGGA,030405,@,8,09,1,25,M,40,M,,",
        "GPGGA,030405,@,7,09,1,25,M,40,M,,",
        "GNGNS,030405,@,SS,09,1,12,41,,",
        "GPGLL,@,030405,A,M"
      })
  void oneSentenceThatSaysSimulatedOrReckonedVoidsItsInstant(String marked) {
    Decoded decoded = decode(sentences("GLRMC,030405,A,@,0,0,010526,,", marked));
    assertThat(decoded.receptions).isEmpty();
    assertThat(decoded.rejects).singleElement().asString().contains("no-fix");
  }

  @Test
  void aBadFieldCostsOnlyItselfAndOtherSentencesAreCounted() {
    Decoded decoded =
        decode(
            sentences(
                "GPZDA,030404,02,03,2025,,",
                "GPRMC,030405,A,@,fast,84.4,999999,,,A",
                "PUBX,00,030405"));
    assertThat(decoded.times()).containsExactly("2025-03-02T03:04:05Z");
    assertThat(decoded.receptions.get(0).getPosition())
        .returns(false, Position::hasSpeedMps)
        .returns(84.4, Position::getCourseDeg);
    assertThat(decoded.droppedFields).hasSize(2);
    assertThat(decoded.passedOver).containsExactly("PUBX");
  }

  @Test
  void aTimeThatFreezesGivesWayToTheTimeOfReception() {
    assertThat(Decoded.of(Format.NMEA, (RMC + GGA + RMC + GGA).getBytes(UTF_8)).times())
        .containsExactly("2026-05-01T03:04:05.500Z", Decoded.NOW.toString());
  }

  @Test
  void aDateThatComesLateInARecordingDatesWhatWentBefore() {
    assertThat(
            decode(
                    sentences(
                        "GPGLL,@,235958,A,A",
                        "GPGLL,@,235959,A,A",
                        "GPGLL,@,000000,A,A",
                        "GPZDA,000000,02,03,2025,,"))
                .times())
        .containsExactly("2025-03-01T23:59:58Z", "2025-03-01T23:59:59Z", "2025-03-02T00:00:00Z");
  }
}
