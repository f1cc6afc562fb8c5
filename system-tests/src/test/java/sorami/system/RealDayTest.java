package sorami.system;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.LiveClient;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;
import sorami.system.harness.WebhookReceiver;

/** Wrong clocks, emergencies, weather and levels of conflict, from a station to a viewer. */
class RealDayTest {
  private final Instance sorami = Instance.shared();
  private String org;
  private Api owner;

  @BeforeEach
  void join() throws Exception {
    org = sorami.newOrganisation();
    owner = sorami.newAccount(org, "operator");
  }

  @Test
  void aWrongClockIsCorrectedLiveAndInHistoryWhoeverHeardIt() throws Exception {
    flyWithClockAhead(18);
  }

  @Test
  @Tag("slow")
  void soIsOneThatIsBehind() throws Exception {
    flyWithClockAhead(-18);
  }

  private void flyWithClockAhead(int aheadS) throws Exception {
    LatLon at = new LatLon(31.1, 130.5 + aheadS / 100.0);
    Drone drone = new Drone();
    sorami.register(org, "clock", drone.transmitter());
    Set<Instant> sent = ConcurrentHashMap.newKeySet();
    ByteArrayOutputStream recording = new ByteArrayOutputStream();
    try (GroundStation north = new GroundStation(sorami, at).start();
        GroundStation west = new GroundStation(sorami, at).start()) {
      Wait.soon().until(() -> isUp(north) && isUp(west));
      Runnable silence =
          north.keepHearing(
              now -> {
                byte[] frame =
                    drone.frame(now.plusSeconds(aheadS), at.moved(90, 10.0 * sent.size()));
                west.hear(frame);
                recording.writeBytes(frame);
                sent.add(now);
                return frame;
              });
      Wait.soon().until(() -> sent.size() > 8 && !owner.list("/tracks").isEmpty());
      JsonNode track = owner.list("/tracks").get(0);
      assertThat(track.get("clockOffsetS").asInt()).isEqualTo(aheadS);
      assertThat(Instant.parse(track.get("time").asText())).isIn(sent);
      silence.run();
      assertHistory(drone, sent, 2);
    }
    // A file's times are taken as written, and so must not be in the future.
    Wait.soon().until(() -> Instant.now().isAfter(Collections.max(sent).plusSeconds(aheadS)));
    new GroundStation(sorami, at).upload("frame", Cli.file("frames", recording.toByteArray()));
    assertHistory(drone, sent, 3);
    assertThat(owner.list("/flights"))
        .singleElement()
        .matches(
            flight -> Instant.parse(flight.get("start").asText()).equals(Collections.min(sent)));
  }

  private boolean isUp(GroundStation station) {
    return sorami.admin().list("/stations").stream()
        .anyMatch(known -> known.get("id").asText().equals(station.id) && known.has("lastSeen"));
  }

  private void assertHistory(Drone drone, Set<Instant> sent, int heardBy) {
    Wait.soon()
        .untilAsserted(
            () ->
                assertThat(owner.fixesOf(drone.transmitter()))
                    .allMatch(
                        fix -> fix.get("heardBy").asInt() == heardBy && fix.has("clockCorrected"))
                    .extracting(fix -> Instant.parse(fix.get("time").asText()))
                    .containsExactlyInAnyOrderElementsOf(sent));
  }

  @Test
  void aCautionBecomesAWarningOnThePageInTheLogAndAtAWebhookUnlessTheyFlyInFormation()
      throws Exception {
    LatLon meeting = new LatLon(31.2, 130.2);
    List<Drone> drones = List.of(new Drone(), new Drone());
    List<String> aircraft =
        drones.stream()
            .map(
                drone ->
                    "/aircraft/"
                        + sorami.register(org, "配送" + drone.id() % 10, drone.transmitter()))
            .toList();
    try (Screen screen = new Screen("ja", 1360, 820).logIn(sorami, owner.user());
        GroundStation station = new GroundStation(sorami, meeting).start();
        WebhookReceiver receiver = new WebhookReceiver(sorami);
        LiveClient feed = LiveClient.open(owner, "")) {
      String webhook = receiver.subscribe(owner, 0);
      screen.go("live?at=31.2,130.2,16");
      Instant meets = Instant.now().plusSeconds(45);
      for (int n = 0; n < 2; n++) {
        Drone drone = drones.get(n);
        int courseDeg = 90 + 180 * n;
        station.keepHearing(
            now ->
                drone.frame(
                    now,
                    meeting.moved(courseDeg, 2.5 * Duration.between(meets, now).toSeconds()),
                    80,
                    9,
                    courseDeg));
      }
      screen.page.click(".unanswered a");
      screen.shows(".alert.caution", "接近注意");
      screen.shoot("caution-ja");
      String id = owner.list("/alerts").get(0).get("id").asText();
      owner.expect(200, "POST", "/alerts/" + id + "/acknowledge", null);

      screen.shows(".alert.unanswered", "接近警告");
      screen.shoot("warning-ja");
      Wait.soon().until(() -> receiver.bodies.toString().contains("alert.escalated"));
      assertThat(feed.messages.stream().filter(message -> message.has("alert")))
          .extracting(
              message -> message.at("/alert/id").asText() + message.at("/alert/level").asText())
          .containsExactly(id + "caution", id + "warning");
      Wait.soon()
          .untilAsserted(
              () ->
                  assertThat(owner.list("/alerts"))
                      .singleElement()
                      .asString()
                      .contains("\"warning\"")
                      .doesNotContain("acknowledged"));
      assertThat(
              owner
                  .expect(200, "POST", "/alerts/" + id + "/acknowledge", null)
                  .has("acknowledgedAt"))
          .isTrue();

      aircraft.forEach(path -> owner.expect(200, "PATCH", path, Map.of("formation", "編隊 1")));
      Wait.soon().until(() -> owner.list("/alerts").get(0).has("clearedAt"));
      assertThat(Instant.parse(owner.list("/alerts").get(0).get("clearedAt").asText()))
          .isBefore(meets.plusSeconds(10));
      owner.delete("/webhooks/" + webhook);
    }
  }

  @Test
  void anEmergencySquawkReachesTheJurisdictionsMap() throws Exception {
    LatLon at = new LatLon(31.3, 130.3);
    Api city =
        sorami.newAccount(sorami.addJurisdiction(sorami.newOrganisation(), at, 0.04), "observer");
    try (Screen screen = new Screen("ja", 1360, 820).logIn(sorami, city.user());
        GroundStation station = new GroundStation(sorami, at).start("--input", "sbs=-")) {
      station.keepHearing(
          now -> {
            String time =
                DateTimeFormatter.ofPattern("yyyy/MM/dd,HH:mm:ss.SSS")
                    .format(now.atZone(ZoneId.of("Asia/Tokyo")));
            return "MSG,3,1,1,84E770,1,%1$s,%1$s,,1000,,,31.3,130.3,,7700,0,,0,0\r\n"
                .formatted(time)
                .getBytes(US_ASCII);
          });
      JsonNode track = city.trackAt(at);
      assertThat(track.path("emergency").asBoolean()).isTrue();
      screen.go("live?at=31.3,130.3,14&track=" + track.get("id").asText());
      screen.shows(".unanswered", "緊急事態");
      screen.shows(".details", "機体が緊急事態を発信しています");
      screen.shoot("emergency-ja");
      Wait.soon()
          .until(
              () ->
                  city.list("/flights").stream()
                      .anyMatch(flight -> city.fixes(flight).get(0).has("emergency")));
      assertThat(owner.list("/alerts")).isEmpty();
    }
  }

  @Test
  void anAirPressureHoldsForTwelveHoursAndOneInOtherUnitsIsRefused() {
    Api admin = sorami.admin();
    for (Object wrong : List.of(29.92, 101_325, "1013")) {
      assertThat(admin.refusal(400, "PATCH", "/settings", Map.of("qnhHpa", wrong)))
          .contains("qnhHpa");
    }
    JsonNode settings = admin.expect(200, "PATCH", "/settings", Map.of("qnhHpa", 1030.5));
    admin.expect(200, "PATCH", "/settings", "{\"qnhHpa\": null, \"qnhUntil\": null}");
    assertThat(settings.get("qnhHpa").asDouble()).isEqualTo(1030.5);
    assertThat(Instant.parse(settings.get("qnhUntil").asText()))
        .isCloseTo(Instant.now().plus(Duration.ofHours(12)), within(1, ChronoUnit.MINUTES));
  }
}
