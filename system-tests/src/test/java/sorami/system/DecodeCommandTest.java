package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;

@Tag("serverless")
class DecodeCommandTest {
  @Test
  void thePrototypesLogGivesTwelveFixesOfFiveAircraft() throws Exception {
    ProcessBuilder decode =
        Cli.command("decode", "--format", "log", Cli.recording("radio/prototype-log.csv"));
    decode.environment().put("TZ", "America/New_York");
    Cli.Result result = Cli.run(decode);

    assertThat(result.status()).isZero();
    assertThat(result.err()).contains("12 positions, 0 rejected");
    List<JsonNode> lines = result.jsonLines();
    assertThat(lines).hasSize(12);
    assertThat(lines.stream().map(line -> line.get("transmitter")).distinct()).hasSize(5);
    assertThat(lines.get(0))
        .isEqualTo(
            Api.parse(
                """
                {"transmitter": "uhf:15", "time": "2017-12-26T05:36:00Z", "lat": 37.833482, "lon": 140.995097,
                 "kind": "multirotor", "altMslM": 1.0, "speedMps": 0.0, "courseDeg": 0.0, "rssiDbm": -77,
                 "hops": 1, "userBits": 78385}"""));
  }

  @Test
  void simulatedFramesRepeatAndAreDatedAcrossMidnight() throws Exception {
    List<byte[]> runs = new ArrayList<>();
    Path frames = Cli.file("frames", new byte[0]);
    for (int run = 0; run < 2; run++) {
      Cli.command("simulate", "--start", "2026-05-31T23:59:58Z", "--seconds", 4)
          .redirectOutput(frames.toFile())
          .start()
          .waitFor();
      runs.add(Files.readAllBytes(frames));
    }
    assertThat(runs.get(0)).isEqualTo(runs.get(1));
    assertThat(
            Cli.run("decode", "--format", "frame", "--date", "2026-05-31", frames)
                .jsonLines()
                .stream()
                .map(line -> line.get("time").asText())
                .distinct())
        .containsExactly(
            "2026-05-31T23:59:58Z",
            "2026-05-31T23:59:59Z",
            "2026-06-01T00:00:00Z",
            "2026-06-01T00:00:01Z");
  }

  @Test
  void anEmptyFileIsCalledEmpty() throws Exception {
    Cli.Result result =
        Cli.run("decode", "--format", "sbs", Cli.file("blank", "\uFEFF\r\n".getBytes(UTF_8)));
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("is empty").doesNotContain("format");
  }

  @Test
  void aFileWithNothingReadableFails() throws Exception {
    Cli.Result result =
        Cli.run(
            "decode", "--format", "frame", Cli.file("text", "hello\n".repeat(20).getBytes(UTF_8)));
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("could be read as the format 'frame'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "decode --format log no-such.csv | no-such.csv: there is no such file",
        "decode --format morse x | 'morse' is none of",
        "decode --format log --zone Tokio x | --zone",
        "edge --station none.json --input frame=- | the station file none.json is missing",
        "edge --station x --input frame=tcp:host:99999 | port '99999'",
        "edge --station x --input frame=com1 | 'com1' is none of"
      })
  void aMistakeGetsOneLineThatNamesIt(String arguments, String message) throws Exception {
    Cli.Result result = Cli.run((Object[]) arguments.split(" ", -1));
    assertThat(result.status()).isNotZero();
    assertThat(result.err().lines()).singleElement().asString().contains(message);
  }

  @Test
  void aLogIsReadInJapansTimeWhateverTheMachines() throws Exception {
    String row =
        "1,2026/05/01 09:00:01,15,d,09:00:00,37.612340,140.987650,36,90,80,000000000000000000000101,2,77\n";
    ProcessBuilder decode =
        Cli.command("decode", "--format", "log", Cli.file("log.csv", row.getBytes(UTF_8)));
    decode.environment().put("TZ", "America/New_York");
    Cli.Result result = Cli.run(decode);
    assertThat(result.err()).contains("1 positions, 0 rejected");
    assertThat(result.jsonLines())
        .containsExactly(
            Api.parse(
                """
                {"transmitter": "uhf:15", "time": "2026-05-01T00:00:00Z", "lat": 37.61234, "lon": 140.98765, "kind": "multirotor",
                 "altMslM": 80.0, "speedMps": 10.0, "courseDeg": 90.0, "rssiDbm": -77, "hops": 2, "userBits": 5}"""));
  }

  @Test
  void aFileOfAnotherFormatGetsAHint() throws Exception {
    String line =
        "MSG,3,1,1,84ABCD,1,2026/05/01,09:00:00.000,2026/05/01,09:00:00.000,,2500,,,37.6,141.0,,,0,0,0,0\n";
    assertThat(
            Cli.run("decode", "--format", "log", Cli.file("lines", line.repeat(5).getBytes(UTF_8)))
                .err())
        .contains("looks like the format 'sbs'");
    assertThat(
            Cli.run(
                    "decode",
                    "--format",
                    "mavlink",
                    Cli.file("frames", new Drone().frame(Instant.EPOCH, new LatLon(37, 141))))
                .err())
        .contains("looks like the format 'frame'");
  }
}
