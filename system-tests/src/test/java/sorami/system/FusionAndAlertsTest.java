package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.LiveClient;
import sorami.system.harness.Wait;

class FusionAndAlertsTest {
  private final Instance sorami = Instance.shared();

  private static List<JsonNode> ofType(List<JsonNode> alerts, String type) {
    return alerts.stream().filter(alert -> alert.get("type").asText().equals(type)).toList();
  }

  @Test
  void bothPartiesHearOfAConflictAndNeitherLearnsWhoTheOtherIs() throws Exception {
    LatLon meeting = new LatLon(33.1, 132.1);
    List<Drone> drones = List.of(new Drone(), new Drone());
    List<Api> owners = new ArrayList<>();
    for (Drone drone : drones) {
      String org = sorami.newOrganisation();
      sorami.register(org, "name " + drone.id(), drone.transmitter());
      owners.add(sorami.newAccount(org, "operator"));
    }
    try (GroundStation station = new GroundStation(sorami, meeting).start();
        LiveClient feed = LiveClient.open(owners.get(0), "")) {
      Instant meets = Instant.now().plusSeconds(33);
      for (int n = 0; n < 2; n++) {
        Drone drone = drones.get(n);
        int courseDeg = 90 + 180 * n;
        station.keepHearing(
            now ->
                drone.frame(
                    now,
                    meeting.moved(courseDeg, 15.0 * Duration.between(meets, now).toSeconds()),
                    80,
                    54,
                    courseDeg));
      }
      Wait.soon().until(() -> feed.messages.stream().anyMatch(message -> message.has("alert")));
      JsonNode alert =
          feed.messages.stream()
              .filter(message -> message.has("alert"))
              .findFirst()
              .orElseThrow()
              .get("alert");
      assertThat(alert.get("type").asText()).isEqualTo("conflict");
      Wait.soon().until(() -> feed.tracks.size() == 2);
      assertThat(alert.get("tracks"))
          .extracting(JsonNode::asText)
          .containsExactlyInAnyOrderElementsOf(feed.tracks.keySet());

      String acknowledge = "/alerts/" + alert.get("id").asText() + "/acknowledge";
      owners.get(1).refusal(404, "POST", acknowledge, null);
      assertThat(
              owners.get(0).expect(200, "POST", acknowledge, null).get("acknowledgedBy").asText())
          .isEqualTo(owners.get(0).user());
      for (int n = 0; n < 2; n++) {
        assertThat(owners.get(n).list("/alerts"))
            .singleElement()
            .asString()
            .contains("name " + drones.get(n).id())
            .doesNotContain(Long.toString(drones.get(1 - n).id()), owners.get(1 - n).user());
      }
      assertThat(owners.get(0).list("/alerts?to=2020-01-01T00:00:00Z")).isEmpty();
    }
  }

  @Test
  void aZoneAlertsOnLiveFixesButNotOnBacklogAndOperatorsNearbySeeIt() throws Exception {
    LatLon at = new LatLon(33.2, 132.2);
    Api city =
        sorami.newAccount(sorami.addJurisdiction(sorami.newOrganisation(), at, 0.05), "observer");
    String operator = sorami.newOrganisation();
    sorami
        .admin()
        .create(
            "/places",
            Map.of("org", operator, "type", "site", "name", "depot", "lat", 33.25, "lon", 132.2));
    // As curl sends a file unless it is told otherwise.
    JsonNode zone =
        Api.expect(
                201,
                city.request()
                    .contentType("application/x-www-form-urlencoded")
                    .body(Instance.square(at, 0.01).toString())
                    .post("/zones/import"))
            .at("/items/0");
    assertThat(sorami.newAccount(operator, "operator").list("/zones")).containsExactly(zone);
    assertThat(sorami.as("operator-a").list("/zones")).doesNotContain(zone);
    sorami.as("agency").refusal(404, "DELETE", "/zones/" + zone.get("id").asText(), null);

    try (GroundStation station = new GroundStation(sorami, at).start()) {
      station.uploadLog(new Drone().rows(Instant.now().minusSeconds(5), at.moved(0, 500), 3));
      Drone live = new Drone();
      station.keepHearing(live.hovering(at, 80));
      String track = city.trackAt(at).get("id").asText();
      Wait.soon().until(() -> !city.list("/alerts").isEmpty() && city.list("/flights").size() == 2);
      assertThat(city.list("/alerts"))
          .singleElement()
          .satisfies(alert -> assertThat(alert.at("/tracks/0").asText()).isEqualTo(track));
      city.delete("/zones/" + zone.get("id").asText());
      Wait.soon().until(() -> ofType(city.list("/alerts"), "zone").get(0).has("clearedAt"));
    }
  }

  @Test
  void lateFalseAndRepeatedFixesEndUpInOrderMarkedAndOnce() throws Exception {
    LatLon at = new LatLon(33.3, 132.3);
    Drone drone = new Drone();
    Api owner = sorami.as("operator-a");
    sorami.register("alpha", "disorder", drone.transmitter());
    try (GroundStation station = new GroundStation(sorami, at).start();
        GroundStation slow = new GroundStation(sorami, at).start();
        LiveClient feed = LiveClient.open(owner, "?bbox=132,33.25,132.6,33.5")) {
      Wait.soon()
          .until(
              () ->
                  sorami.admin().list("/stations").stream()
                      .anyMatch(s -> s.get("id").asText().equals(station.id) && s.has("lastSeen")));
      Instant start = Instant.now().minusSeconds(6).truncatedTo(ChronoUnit.SECONDS);
      IntFunction<byte[]> frame =
          second ->
              drone.frame(
                  start.plusSeconds(second),
                  second == 6 ? at.moved(0, 5000) : at.moved(90, 10.0 * second));
      IntStream.of(1, 4, 2, 5, 3, 6).forEach(second -> station.hear(frame.apply(second)));
      IntStream.of(-40, -120, -120, 4).forEach(second -> slow.hear(frame.apply(second)));
      Wait.soon()
          .untilAsserted(
              () ->
                  assertThat(owner.fixesOf(drone.transmitter()))
                      .extracting(
                          fix ->
                              Duration.between(start, Instant.parse(fix.get("time").asText()))
                                      .toSeconds()
                                  + fix.path("rejected").asText())
                      .containsExactly("-120", "-40", "1", "2", "3", "4", "5", "6impossible-jump"));
      assertThat(
              feed.messages.stream()
                  .flatMap(message -> message.path("tracks").valueStream())
                  .map(track -> track.get("time").asText())
                  .toList())
          .isSorted()
          .endsWith(start.plusSeconds(5).toString());
    }
  }

  @Test
  void anImportedLogIsSplitAtItsLanding() throws Exception {
    LatLon at = new LatLon(33.4, 132.4);
    Drone drone = new Drone();
    Api owner = sorami.as("operator-a");
    sorami.register("alpha", "twice", drone.transmitter());
    Instant start = Instant.now().minusSeconds(1000).truncatedTo(ChronoUnit.SECONDS);
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    IntStream.range(0, 120)
        .forEach(
            second ->
                frames.writeBytes(
                    drone.frame(
                        start.plusSeconds(second),
                        at,
                        Math.max(0, 40 - 2 * Math.abs(second % 60 - 30)),
                        0,
                        0)));
    new GroundStation(sorami, at).upload("frame", Cli.file("frames", frames.toByteArray()));
    Wait.soon().until(() -> owner.list("/flights?transmitter=" + drone.transmitter()).size() == 2);
    assertThat(owner.fixesOf(drone.transmitter())).hasSize(120).doesNotHaveDuplicates();
  }

  @Test
  void aPlannedRouteAndElevationTilesReachTheRules() throws Exception {
    LatLon at = new LatLon(35.3606, 138.7274);
    BufferedImage tile = new BufferedImage(256, 256, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, 256 * 256).forEach(i -> tile.setRGB(i % 256, i / 256, 370_000));
    Path tiles = Cli.SCRATCH.resolve("dem");
    ImageIO.write(
        tile,
        "png",
        Files.createDirectories(tiles.resolve("14/14505")).resolve("6469.png").toFile());
    sorami.admin().expect(200, "PATCH", "/settings", Map.of("elevationTiles", tiles.toString()));
    Drone drone = new Drone();
    String org = sorami.newOrganisation();
    Api owner = sorami.newAccount(org, "operator");
    String route = "/aircraft/" + sorami.register(org, "stray", drone.transmitter()) + "/route";
    String line = "{\"type\": \"LineString\", \"coordinates\": [[138.72, 35.37], [138.73, 35.37]]}";
    sorami.as("operator-b").refusal(404, "PUT", route, line);
    owner.expect(200, "PUT", route + "?corridorM=60", line);
    sorami.as("operator-b").refusal(404, "GET", route, null);
    try (GroundStation station = new GroundStation(sorami, at).start()) {
      station.keepHearing(now -> drone.frame(now, at, 3900, 0, 0));
      Wait.soon().until(() -> owner.list("/alerts").size() == 2);
      assertThat(ofType(owner.list("/alerts"), "altitude").toString())
          .contains("\"heightAglM\":200.0", "\"estimated\":false");
      assertThat(
              ofType(owner.list("/alerts?limit=1"), "off-route").get(0).get("distanceM").asDouble())
          .isCloseTo(1045, within(2.0));
      assertThat(owner.get("/tracks/" + owner.trackAt(at).get("id").asText() + "/route"))
          .isEqualTo(owner.get(route));
    }
  }
}
