package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.aircraft.Kind;
import sorami.core.frame.Burst;
import sorami.core.frame.Frame;
import sorami.core.frame.FrameCodec;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Wait;

class RadioTest {
  @Test
  @Tag("serverless")
  void theCommandPrintsJsonOrTablesAndNamesNonsense() throws Exception {
    String distance =
        "radio distance --model hata --environment suburban --frequency-mhz 400 --aircraft-height-m 150 --receiver-height-m 2 --loss-db 144.8 --json";
    // Worked by hand: 69.55 + 68.07 - 30.07 - 1.07 - 8.07 = 98.41 dB at 1 km, and 30.65 dB a
    // decade.
    assertThat(
            Cli.run((Object[]) distance.split(" ", -1))
                .jsonLines()
                .get(0)
                .get("distanceKm")
                .asDouble())
        .isCloseTo(32.6, within(0.1));
    assertThat(Cli.run("radio", "sharing", "--system", "1-1").out())
        .contains("coordinate", "co-channel", "1037.1");
    assertThat(Cli.run("radio", "range", "--frequency-mhz", "0").err().strip())
        .isEqualTo("sorami: --frequency-mhz must be from 1 to 100000.");
  }

  /** An edge on the line costs 6.03 dB, and P.526 adds 6.37 dB to that over 2 km. */
  @Test
  @Tag("serverless")
  void aProfileIsReadAsExcelSavesItAndABadRowIsNamed() throws Exception {
    List<Object> question = new ArrayList<>(Cli.SORAMI);
    question.addAll(
        List.of(
            "radio diffraction --frequency-mhz 398 --tx-height-m 10 --rx-height-m 10 --earth-radius-km 1e9 --json --profile"
                .split(" ", -1)));
    Path saved =
        Cli.file(
            "profile.csv",
            "断面図;\r\nheightM;distanceKm\r\n0;0\r\n１０;1,0\r\n0;2\r\n;\r\n"
                .getBytes(Charset.forName("windows-31j")));
    assertThat(Api.parse(Cli.succeed(question, saved)).get("bullingtonDb").asDouble())
        .isCloseTo(12.4, within(0.01));
    assertThat(
            Cli.run(
                    Cli.command(
                        question,
                        Cli.file(
                            "profile.csv", "distanceKm,heightM\n0,0\n1,\n2,0".getBytes(UTF_8))))
                .err())
        .contains("row 3 has no number for heightM");
  }

  @Test
  void aStationsLevelsAreFittedWithoutRelaysAndItsLoadIsShown() throws Exception {
    Instance sorami = Instance.shared();
    LatLon at = new LatLon(31.5, 130.5);
    Api city =
        sorami.newAccount(sorami.addJurisdiction(sorami.newOrganisation(), at, 0.01), "observer");
    long id = new Drone().id();
    Instant start = Instant.now().minusSeconds(3000);
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    for (int second = 0; second < 800; second++) {
      double km = 2 + second / 100.0;
      // Suburban Hata at 398 MHz from 100 m to 10 m, less 2 dB. Every fourth burst is a loud relay.
      int rssiDbm = (int) Math.round(25 - 83.5 - 31.8 * Math.log10(km) - 2);
      Burst burst =
          new Burst(
              id,
              second % 4 == 0 ? 2 : 1,
              (int) ((start.getEpochSecond() + second) % 86_400),
              at.moved(0, km * 1000),
              100,
              36,
              0,
              Kind.MULTIROTOR,
              0);
      frames.writeBytes(FrameCodec.encode(new Frame(burst, burst.hops() == 1 ? rssiDbm : -30)));
    }
    try (GroundStation station = new GroundStation(sorami, at)) {
      station.upload("frame", Cli.file("frames", frames.toByteArray()));
      String observed = "/radio/observed/" + station.id;
      JsonNode fit =
          Wait.soon()
              .until(() -> city.get(observed).path("fit"), found -> found.path("bands").size() > 4);
      assertThat(fit.get("environment").asText()).isEqualTo("suburban");
      assertThat(fit.get("offsetDb").asDouble()).isCloseTo(-2, within(0.6));
      assertThat(fit.at("/bands/0").fieldNames())
          .toIterable()
          .containsExactly("distanceKm", "observedDbm", "predictedDbm");
      sorami.as("city").refusal(404, "GET", observed, null);

      station.start();
      IntStream.range(0, 30)
          .forEach(
              n -> station.hear(new Drone().frame(Instant.now(), at.moved(0, 3000.0 + 200 * n))));
      Wait.soon()
          .until(
              () ->
                  city.list("/stations").stream()
                      .anyMatch(
                          one ->
                              one.path("channelLoad").asDouble() == 0.6
                                  && one.get("saturating").asBoolean()));
    }
  }
}
