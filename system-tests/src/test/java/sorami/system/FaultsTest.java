package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.WaitForSelectorState;
import io.restassured.RestAssured;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.standalone.data.Port;
import sorami.standalone.parts.Keycloak;
import sorami.system.harness.Api;
import sorami.system.harness.Drone;
import sorami.system.harness.Formation;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.LiveClient;
import sorami.system.harness.Metrics;
import sorami.system.harness.Replica;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

/** Parts die under load. What is printed is the time from a part being up to the map being live. */
@Tag("slow")
class FaultsTest {
  private final Instance sorami = Instance.shared();

  private static JsonNode readiness(int port) {
    return Api.parse(RestAssured.get("http://127.0.0.1:" + port + "/q/health/ready").asString());
  }

  private void awaitStatus(Port service, String status) {
    Wait.soon()
        .pollInterval(Duration.ofMillis(200))
        .ignoreExceptions()
        .until(() -> readiness(sorami.data().port(service)).get("status").asText().equals(status));
  }

  private void awaitDatabase(boolean reachable) {
    Wait.soon()
        .until(
            () ->
                readiness(sorami.port)
                    .findPath("reachable")
                    .asText()
                    .equals(Boolean.toString(reachable)));
  }

  private static void timeUntilLive(String part, Formation load, Api viewer) {
    long startMs = System.currentTimeMillis();
    load.awaitLive(viewer);
    System.out.printf(
        "The map was live %d ms after %s%n", System.currentTimeMillis() - startMs, part);
  }

  @Test
  void eachPartIsKilledInTurnAndNothingIsLostOrDoubled() throws Exception {
    Map<String, Port> parts = new LinkedHashMap<>();
    parts.put("ingest-service", Port.INGEST);
    parts.put("tracking-service", Port.HTTP);
    parts.put("kafka", Port.KAFKA);
    parts.put("postgres", Port.POSTGRES);
    // The more accounts were deleted, the likelier a restarting broker is to forget all others.
    for (int n = 0; n < 40; n++) {
      sorami.admin().delete("/stations/" + new GroundStation(sorami, new LatLon(30.1, 125.1)).id);
    }
    try (Formation load = new Formation(sorami, new LatLon(30.1, 125.1));
        Screen screen = new Screen().logIn(sorami, load.owner.user())) {
      for (Map.Entry<String, Port> part : parts.entrySet()) {
        sorami.killAndAwaitRestart(part.getKey());
        Wait.soon()
            .pollInterval(Duration.ofMillis(200))
            .ignoreExceptions()
            .untilAsserted(
                () ->
                    new Socket(
                            InetAddress.getLoopbackAddress(), sorami.data().port(part.getValue()))
                        .close());
        timeUntilLive(part.getKey() + " listened again", load, load.owner);
        awaitStatus(Port.INGEST, "UP");
        awaitStatus(Port.HTTP, "UP");
        screen
            .page
            .locator(".banner")
            .waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.DETACHED));
        screen.shows(".track", "Flying");
      }
      load.assertNoAlertIsDoubled();
      load.assertHistoryIsWhatWasSent();
    }
  }

  /** A frozen server leaves connections hanging, and a dead one refuses them. */
  @ParameterizedTest
  @CsvSource({"STOP, 30.1", "KILL, 31.1"})
  void theMapAndAlertsGoOnWithoutTheDatabaseAndKeycloak(String signal, double lat)
      throws Exception {
    LatLon at = new LatLon(lat, 126.1);
    Drone crossing = new Drone(Kind.CREWED_HELICOPTER);
    try (Formation load = new Formation(sorami, at);
        GroundStation station = new GroundStation(sorami, at).start()) {
      // Or it would start a dead one again at once.
      ProcessHandle launcher = sorami.child("postgres").parent().orElseThrow();
      Instance.send("STOP", launcher);
      List<ProcessHandle> victims =
          Stream.concat(sorami.family("keycloak").stream(), sorami.family("postgres").stream())
              .toList();
      victims.forEach(victim -> Instance.send(signal, victim));
      long endMs = System.currentTimeMillis() + 60_000;
      try (LiveClient feed = LiveClient.open(load.owner, "")) {
        awaitDatabase(false);
        awaitStatus(Port.HTTP, "UP");
        JsonNode lead = load.pair(load.owner).get(0);
        LatLon ahead = new LatLon(lead.get("lat").asDouble(), lead.get("lon").asDouble() + 0.005);
        station.keepHearing(crossing.hovering(ahead, 80));
        Wait.soon()
            .until(
                () ->
                    feed.messages.stream()
                            .filter(message -> message.has("alert"))
                            .map(message -> message.get("alert").get("id"))
                            .distinct()
                            .count()
                        > 1);
        station.close();
        Thread.sleep(Math.max(0, endMs - System.currentTimeMillis()));
        assertThat(feed.tracks.values())
            .filteredOn(track -> track.has("identity"))
            .hasSize(2)
            .allMatch(
                track -> Instant.parse(track.get("time").asText()).toEpochMilli() > endMs - 10_000);
      } finally {
        victims.forEach(victim -> Instance.send("CONT", victim));
        Instance.send("CONT", launcher);
      }
      awaitDatabase(true);
      Wait.patiently().ignoreExceptions().until(() -> Keycloak.isReady(sorami.data()));
      load.assertHistoryIsWhatWasSent();
      Wait.soon().until(() -> load.conflicts(load.owner).size() > 1);
    }
  }

  @Test
  void withoutTheBrokerNeitherServiceIsReady() throws Exception {
    sorami.signalChild("kafka", "STOP");
    try {
      awaitStatus(Port.HTTP, "DOWN");
      awaitStatus(Port.INGEST, "DOWN");
    } finally {
      sorami.signalChild("kafka", "CONT");
    }
    awaitStatus(Port.HTTP, "UP");
    awaitStatus(Port.INGEST, "UP");
  }

  @Test
  void twoReplicasShowTheSameAndTheSurvivorTakesOver() throws Exception {
    try (Formation load = new Formation(sorami, new LatLon(30.1, 127.1))) {
      Supplier<List<JsonNode>> alone =
          () -> load.pair(load.owner).stream().map(track -> track.get("id")).toList();
      List<JsonNode> ids = alone.get();
      try (Replica ingest = Replica.ofIngest(sorami);
          Replica tracking = Replica.ofTracking(sorami)) {
        Api other = tracking.as(load.owner);
        Wait.soon()
            .until(
                () ->
                    Metrics.sum(ingest.port, "sorami_ingest_receptions_total") > 0
                        && Metrics.sum(tracking.port, "sorami_history_fixes_total") > 0);
        load.awaitLive(other);
        assertThat(load.pair(other)).extracting(track -> track.get("id")).isEqualTo(ids);
        assertThat(alone.get()).isEqualTo(ids);
        Wait.soon()
            .untilAsserted(
                () -> assertThat(load.conflicts(other)).isEqualTo(load.conflicts(load.owner)));
        ingest.kill();
        tracking.kill();
      }
      timeUntilLive("one replica of each service was killed", load, load.owner);
      assertThat(alone.get()).isEqualTo(ids);
      load.assertNoAlertIsDoubled();
      load.assertHistoryIsWhatWasSent();
    }
  }
}
