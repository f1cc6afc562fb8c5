package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;

/** Real receivers' output against what other decoders made of it. */
@Tag("serverless")
class RecordingsTest {
  private static List<JsonNode> decode(String format, String recording, String... options)
      throws Exception {
    List<Object> command =
        new ArrayList<>(List.of("decode", "--format", format, Cli.recording(recording)));
    command.addAll(List.of(options));
    return Cli.run(command.toArray()).jsonLines();
  }

  private static void assertNumber(JsonNode line, String field, double expected, double tolerance) {
    assertThat(line.get(field).asDouble())
        .as("%s of %s", field, line)
        .isCloseTo(expected, within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({
    "odid_wifi_bcn_sample, rid:MFG1A0123456789, 21",
    "odid_wifi_sample, rid:mac-84CCA8604324, 31"
  })
  void wifiRemoteId(String name, String transmitter, int count) throws Exception {
    List<CSVRecord> expected =
        Cli.table(Cli.recording("remote-id/" + name + ".expected.csv")).stream()
            .filter(row -> row.get("msg_type").equals("1"))
            .toList();
    List<JsonNode> lines = decode("remote-id", "remote-id/" + name + ".pcap");
    assertThat(lines).hasSize(count).hasSameSizeAs(expected);
    for (int i = 0; i < count; i++) {
      JsonNode line = lines.get(i);
      CSVRecord row = expected.get(i);
      assertThat(line.get("transmitter").asText()).isEqualTo(transmitter);
      assertThat(Instant.parse(line.get("time").asText()).toEpochMilli())
          .isEqualTo(new BigDecimal(row.get("rx_epoch")).movePointRight(3).longValue());
      Map.of(
              "lat",
              "lat",
              "lon",
              "lon",
              "speedMps",
              "speed_h_mps",
              "courseDeg",
              "direction_deg",
              "rssiDbm",
              "rssi")
          .forEach(
              (field, column) ->
                  assertNumber(line, field, Double.parseDouble(row.get(column)), 1e-9));
      // Around Portland the geoid is some 21 m below the ellipsoid.
      assertNumber(line, "altMslM", Double.parseDouble(row.get("alt_geo_m")) + 21, 1.5);
      assertThat(line.has("climbMps")).isEqualTo(!row.get("speed_v_mps").equals("63"));
    }
  }

  @Test
  void bluetoothRemoteIdWithNoGnssFixGivesNoPosition() throws Exception {
    long locations =
        Cli.table(Cli.recording("remote-id/odid_bt5_lr_sample.expected.csv")).stream()
            .filter(row -> row.get("msg_type").equals("1"))
            .count();
    Cli.Result result =
        Cli.run(
            "decode",
            "--format",
            "remote-id",
            Cli.recording("remote-id/odid_bt5_lr_sample.pcapng"));
    assertThat(result.out()).isEmpty();
    // Wireshark counts 30 failed CRCs.
    assertThat(result.err()).contains("(30 bad-checksum, " + locations + " no-fix)");
    assertThat(result.status()).as("its messages could be read").isZero();
  }

  @Test
  void mavlinkLog() throws Exception {
    List<CSVRecord> expected =
        Cli.table(Cli.recording("mavlink/quad_canberra_2015.GLOBAL_POSITION_INT.expected.csv"))
            .stream()
            .filter(row -> !row.get("lat").equals("0"))
            .toList();
    List<JsonNode> lines = decode("mavlink", "mavlink/quad_canberra_2015.tlog");
    assertThat(lines).hasSize(2684).hasSameSizeAs(expected);
    for (int i = 0; i < lines.size(); i++) {
      CSVRecord row = expected.get(i);
      ToDoubleFunction<String> raw = column -> Double.parseDouble(row.get(column));
      assertNumber(lines.get(i), "lat", raw.applyAsDouble("lat") / 1e7, 1e-9);
      assertNumber(lines.get(i), "lon", raw.applyAsDouble("lon") / 1e7, 1e-9);
      assertNumber(lines.get(i), "altMslM", raw.applyAsDouble("alt") / 1e3, 1e-9);
      assertNumber(
          lines.get(i),
          "speedMps",
          Math.hypot(raw.applyAsDouble("vx"), raw.applyAsDouble("vy")) / 100,
          1e-3);
      // The aircraft's GNSS time, which the logging laptop's clock was a little behind.
      assertThat(Instant.parse(lines.get(i).get("time").asText()).toEpochMilli())
          .isCloseTo(Long.parseLong(row.get("tlog_time_us")) / 1000, within(3000L));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "adelaide_2018_wire, Australia/Adelaide, +10:30, QFA761",
    "sydney_2018, Australia/Sydney, +11:00, "
  })
  void baseStationLines(String name, String zone, String offset, String callSign) throws Exception {
    List<String[]> expected =
        Files.readAllLines(Cli.recording("adsb/" + name + ".txt")).stream()
            .filter(line -> line.startsWith("MSG,3"))
            .map(line -> line.split(",", -1))
            .toList();
    List<JsonNode> lines = decode("sbs", "adsb/" + name + ".txt", "--zone", zone);
    assertThat(lines).isNotEmpty().hasSameSizeAs(expected);
    for (int i = 0; i < lines.size(); i++) {
      String[] cells = expected.get(i);
      JsonNode line = lines.get(i);
      assertThat(line.get("transmitter").asText()).isEqualTo("icao:" + cells[4]);
      assertThat(Instant.parse(line.get("time").asText()))
          .isEqualTo(
              OffsetDateTime.parse(cells[6].replace('/', '-') + "T" + cells[7] + offset)
                  .toInstant());
      assertNumber(line, "lat", Double.parseDouble(cells[14]), 1e-9);
      assertNumber(line, "lon", Double.parseDouble(cells[15]), 1e-9);
      assertNumber(line, "altMslM", Double.parseDouble(cells[11]) * 0.3048, 1e-3);
      assertThat(line.get("altDatum").asText()).isEqualTo("pressure");
    }
    if (callSign != null) {
      assertThat(lines)
          .anyMatch(line -> line.path("callSign").asText().equals(callSign))
          .anyMatch(line -> line.path("speedMps").asDouble() == 182.628);
    }
  }

  @Test
  void nmea() throws Exception {
    List<JsonNode> expected =
        Files.readAllLines(Cli.recording("nmea/gp-320fw-2019-04-07-coldboot.expected.jsonl"))
            .stream()
            .map(Api::parse)
            .filter(report -> report.has("lat"))
            .toList();
    List<JsonNode> lines = decode("nmea", "nmea/gp-320fw-2019-04-07-coldboot.nmea");
    assertThat(lines)
        .extracting(line -> line.get("time").asText())
        .containsExactly(
            "2019-04-07T00:03:43.030Z", expected.get(expected.size() - 1).get("time").asText());
    for (int i = 0; i < 2; i++) {
      JsonNode report = expected.get(i == 0 ? 0 : expected.size() - 1);
      assertNumber(lines.get(i), "lat", report.get("lat").asDouble(), 1e-7);
      assertNumber(lines.get(i), "lon", report.get("lon").asDouble(), 1e-7);
      assertNumber(lines.get(i), "altMslM", report.get("altMSL").asDouble(), 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"BLE-legacy, 5", "WiFi-NaN, 3"})
  void droneScout(String name, int fixes) throws Exception {
    Map<String, CSVRecord> firstOfEach = new LinkedHashMap<>();
    Cli.table(Cli.recording("interop/dronescout/" + name + ".expected.csv"))
        .forEach(row -> firstOfEach.putIfAbsent(row.get("secondOfHour"), row));
    Iterator<CSVRecord> expected = firstOfEach.values().iterator();
    assertThat(decode("dronescout", "interop/dronescout/" + name + ".json"))
        .hasSize(fixes)
        .allSatisfy(
            line -> {
              CSVRecord row = expected.next();
              assertThat(line.get("transmitter").asText()).isEqualTo("rid:" + row.get("uasId"));
              assertThat(Instant.parse(line.get("time").asText()))
                  .isEqualTo(
                      Instant.parse("2024-12-31T20:00:00Z")
                          .plusMillis(
                              new BigDecimal(row.get("secondOfHour"))
                                  .movePointRight(3)
                                  .longValue()));
              Map.of(
                      "lat",
                      "lat",
                      "lon",
                      "lon",
                      "rssiDbm",
                      "rssi",
                      "heightAboveTakeoffM",
                      "heightM",
                      "speedMps",
                      "speedMps")
                  .forEach(
                      (field, column) ->
                          assertNumber(line, field, Double.parseDouble(row.get(column)), 1e-9));
              // Around San Francisco the geoid is some 32 m below the ellipsoid.
              assertNumber(line, "altMslM", Double.parseDouble(row.get("altGeoM")) + 32, 1);
            });
  }

  @Test
  void droneIdJsonGivesWhatItsCaptureGives() throws Exception {
    UnaryOperator<JsonNode> untimed =
        line -> ((ObjectNode) line).without(List.of("time", "rssiDbm"));
    assertThat(
            decode("droneid", "interop/droneid-json/wifi-beacon.derived.jsonl").stream()
                .map(untimed))
        .hasSize(21)
        .isEqualTo(
            decode("remote-id", "remote-id/odid_wifi_bcn_sample.pcap").stream()
                .map(untimed)
                .toList());
  }

  @Test
  void theWrongFormatGetsAHint() throws Exception {
    assertThat(
            Cli.run("decode", "--format", "frame", Cli.recording("mavlink/quad_canberra_2015.tlog"))
                .err())
        .contains("looks like the format 'mavlink'");
    assertThat(Cli.run("decode", "--format", "log", Cli.recording("adsb/sydney_2018.txt")).err())
        .contains("looks like the format 'sbs'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "frame",
        "log",
        "remote-id",
        "mavlink",
        "sbs",
        "nmea",
        "dronescout",
        "esp32",
        "droneid",
        "auto"
      })
  @Tag("slow")
  void moreNoiseThanFitsInMemoryIsReadToItsEndWithAHint(String format) throws Exception {
    byte[] noise = new byte[24 << 20];
    new Random(8).nextBytes(noise);
    // One endless line, after a little ordinary noise.
    IntStream.range(50_000, noise.length).forEach(i -> noise[i] |= 0x10);
    Path file = Cli.file("noise", noise);
    ProcessBuilder decode = Cli.command("decode", "--format", format, file);
    decode.environment().put("SORAMI_JAVA_OPTS", "-Xmx16m");
    assertThat(Cli.run(decode).err()).contains("baud rate", "0 positions");
    Files.delete(file);
  }
}
