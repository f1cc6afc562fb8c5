package sorami.edge.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.edge.input.Feed;
import sorami.edge.station.Format;

/** Small inputs of the kinds that are easily misread. Reception starts at 03:10:00 UTC. */
class MisreadTest {
  private static final String SERIAL = "rid:TEST00000000000001";
  private static final Instant START = Instant.parse("2026-06-01T03:10:00Z");
  private static final Map<String, String> FORMATS = Map.of("rid", "remote-id", "mav", "mavlink");

  private static Decoded read(String name, boolean live) throws IOException {
    String prefix = name.substring(0, name.indexOf('-'));
    try (InputStream in = MisreadTest.class.getResourceAsStream("/misread/" + name)) {
      return Decoded.of(
          Format.named(FORMATS.getOrDefault(prefix, prefix)),
          Decoded.SETTINGS,
          live ? Feed.live(in) : Feed.recording(in, START.plusSeconds(60)));
    }
  }

  private static List<JsonNode> lines(String name) throws IOException {
    return read(name, false).lines();
  }

  @ParameterizedTest
  @CsvSource({
    "rid-gps-time.pcap, 6, 1, " + SERIAL,
    "rid-frozen-hover.pcap, 6, 1, " + SERIAL,
    "rid-height-only.pcap, 3, 1, " + SERIAL,
    "rid-emergency.pcap, 3, 1, " + SERIAL,
    "rid-bt5-split.pcap, 3, 1, " + SERIAL,
    "rid-braveridge-sparse.txt, 6, 1, " + SERIAL,
    "rid-parrot-oui.pcap, 3, 1, " + SERIAL,
    "mav-odid-single.tlog, 3, 1, " + SERIAL,
    "mav-pack-ascii-mac.tlog, 1, 1, rid:mac-020000000001",
    "mav-companion-time.tlog, 3, 1, mav:here/1",
    "mav-gps-raw-only.tlog, 3, 1, mav:here/1",
    "mav-high-latency.tlog, 3, 5, mav:here/1",
    "mav-false-crc.tlog, 1, 1, mav:here/1",
    "nmea-gns.txt, 2, 1, station:here"
  })
  void givesEachPositionItsTimeAndOneName(String name, int count, int stepS, String transmitter)
      throws IOException {
    Decoded decoded = read(name, false);
    assertThat(decoded.rejects).isEmpty();
    assertThat(decoded.transmitters()).containsOnly(transmitter);
    assertThat(decoded.lines())
        .extracting(line -> Instant.parse(line.get("time").asText()))
        .isEqualTo(
            IntStream.range(0, count).mapToObj(n -> START.plusSeconds((long) n * stepS)).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "mav-odid-single.tlog, altMslM, 98.98",
    "mav-gps-raw-only.tlog, altMslM, 100",
    "mav-high-latency.tlog, altMslM, 100",
    "nmea-gns.txt, altMslM, 12",
    "rid-height-only.pcap, heightAboveTakeoffM, 160",
    "sbs-gnss.txt, speedMps, 61.733",
    "sbs-gnss.txt, courseDeg, 90",
    "sbs-gnss.txt, climbMps, -3.251"
  })
  void givesTheValue(String name, String field, double expected) throws IOException {
    assertThat(lines(name).get(0).path(field).asDouble()).isCloseTo(expected, within(0.005));
    assertThat(read(name, false).rejects).isEmpty();
  }

  @Test
  void anEmergencyIsMarked() throws IOException {
    assertThat(lines("rid-emergency.pcap")).allMatch(line -> line.path("emergency").asBoolean());
  }

  @Test
  void baseStationTimesAreUtcWhenLiveAndFollowTheZoneInAFile() throws IOException {
    assertThat(read("sbs-utc.txt", true).times()).containsExactly("2026-06-01T03:10:00Z");
    assertThat(read("sbs-utc.txt", false).times()).containsExactly("2026-05-31T18:10:00Z");
  }

  @Test
  void aMultilateratedPositionIsRead() throws IOException {
    assertThat(read("sbs-mlat.txt", false).transmitters())
        .containsExactly("icao:840002", "icao:840001");
  }

  @Test
  void aRecordingWithOnlyUptimesEndsWhenItsFileWasWritten() throws IOException {
    assertThat(read("mav-raw-no-time.bin", false).times())
        .containsExactly("2026-06-01T03:10:58Z", "2026-06-01T03:10:59Z", "2026-06-01T03:11:00Z");
  }

  @Test
  void invalidMarkersAreUnknownEvenWithTheirFlagsSet() throws IOException {
    assertThat(lines("mav-adsb.tlog"))
        .hasSize(5)
        .element(3)
        .matches(
            line -> Stream.of("altMslM", "speedMps", "climbMps", "courseDeg").noneMatch(line::has));
  }

  @Test
  void aPositionBesideZeroIsNoFix() throws IOException {
    Decoded decoded = read("rid-near-zero.pcap", false);
    assertThat(decoded.receptions).hasSize(1);
    assertThat(decoded.rejects).singleElement().asString().startsWith("packet 2: no-fix");
  }
}
