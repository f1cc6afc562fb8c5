package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.core.wire.Topics;
import sorami.standalone.parts.Kafka;
import sorami.standalone.parts.Services;
import sorami.system.harness.Api;
import sorami.system.harness.Broker;
import sorami.system.harness.Database;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.LiveClient;
import sorami.system.harness.SteppedClock;
import sorami.system.harness.Wait;
import sorami.system.harness.WebhookReceiver;

/** The whole platform runs by a clock that is set back and forth. */
@Tag("slow")
class ClockStepTest {
  private static SteppedClock clock;
  private static Instance sorami;

  private final String org = sorami.newOrganisation();
  private final String user = newUser();

  @BeforeAll
  static void start() throws IOException {
    clock = new SteppedClock();
    sorami = new Instance("stepped", "demo", "--no-traffic").from(clock.sorami()).start();
  }

  @AfterAll
  static void stop() {
    sorami.close();
  }

  @AfterEach
  void setRight() throws Exception {
    step(Duration.ZERO);
    awaitBroker();
  }

  /** After a step back, the launcher starts it afresh. */
  private static void awaitBroker() {
    Wait.soon().ignoreExceptions().until(() -> Kafka.setUp(sorami.data()));
  }

  private String newUser() {
    try {
      return sorami.newAccount(org, "operator").user();
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  private static void step(Duration ahead) throws Exception {
    clock.setAheadBy(ahead);
    sorami.forgetTokens();
  }

  private Api owner() {
    return sorami.as(user);
  }

  /** A registered drone that hovers, and what it has sent. */
  private final class Hovering {
    final Drone drone = new Drone();
    final String name = Instance.unique("drone");
    final Set<Instant> sent = ConcurrentHashMap.newKeySet();
    final Runnable silence;

    Hovering(GroundStation station, LatLon at, UnaryOperator<Instant> gnssTime) {
      sorami.register(org, name, drone.transmitter());
      silence =
          station.keepHearing(
              real -> {
                Instant time = gnssTime.apply(real);
                sent.add(time);
                return drone.circling(time, at);
              });
    }

    boolean looksLive() {
      return owner().list("/tracks").stream()
          .anyMatch(
              track ->
                  track.at("/identity/name").asText().equals(name)
                      && !track.get("state").asText().equals("lost"));
    }

    boolean isKnownToFly() {
      return owner().list("/tracks").stream()
          .anyMatch(
              track ->
                  track.at("/identity/name").asText().equals(name) && !track.has("stateEstimated"));
    }

    List<JsonNode> alerts(String type) {
      return owner().list("/alerts").stream()
          .filter(alert -> alert.get("type").asText().equals(type))
          .filter(alert -> alert.toString().contains(name))
          .toList();
    }

    void assertHistoryIsWhatWasSent() {
      silence.run();
      Wait.soon()
          .untilAsserted(
              () ->
                  assertThat(owner().fixesOf(drone.transmitter()))
                      .extracting(fix -> Instant.parse(fix.get("time").asText()))
                      .containsExactlyInAnyOrderElementsOf(sent));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-3600, 7200})
  void afterAStepNothingOldLooksLiveAndAlertsAreRaisedClearedAndDelivered(int seconds)
      throws Exception {
    LatLon at = new LatLon(34.1, 130.1 + seconds / 3600.0);
    try (GroundStation station = new GroundStation(sorami, at).from(clock.sorami()).start();
        WebhookReceiver receiver = new WebhookReceiver(sorami)) {
      receiver.subscribe(owner(), 0);
      Hovering stays = new Hovering(station, at, clock::shift);
      Hovering leaves = new Hovering(station, at, clock::shift);
      Wait.soon().until(() -> !leaves.alerts("conflict").isEmpty());
      leaves.silence.run();
      stays.silence.run();
      Thread.sleep(1500);

      step(Duration.ofSeconds(seconds));
      assertThat(leaves.looksLive()).isFalse();
      station.keepHearing(real -> stays.drone.circling(clock.shift(real), at));
      try (LiveClient feed = LiveClient.open(owner(), "")) {
        Hovering comes = new Hovering(station, at, clock::shift);
        Wait.soon().until(() -> stays.looksLive() && !comes.alerts("conflict").isEmpty());
        Wait.soon().until(() -> feed.messages.toString().contains("conflict"));
        Wait.soon().until(() -> receiver.bodies.toString().contains(comes.name));
        Wait.soon()
            .until(() -> leaves.alerts("conflict").stream().allMatch(one -> one.has("clearedAt")));

        // Clients of Kafka time their reconnections by the wall clock too.
        sorami.killAndAwaitRestart("kafka");
        Hovering last = new Hovering(station, at.moved(0, 5000), clock::shift);
        Wait.soon().until(last::looksLive);
        Wait.soon().until(last::isKnownToFly);
        last.assertHistoryIsWhatWasSent();
        Wait.soon().until(() -> !last.alerts("link-lost").isEmpty());
        comes.assertHistoryIsWhatWasSent();
      }
    }
  }

  @Test
  void whatIsHeardWhileOnlyTheServersClockIsWrongIsKeptWithItsTrueTime() throws Exception {
    LatLon at = new LatLon(34.2, 130.2);
    try (GroundStation station = new GroundStation(sorami, at).start()) {
      Hovering drone = new Hovering(station, at, real -> real);
      Wait.soon().until(drone::looksLive);
      for (int minutes : List.of(-20, 60)) {
        step(Duration.ofMinutes(minutes));
        Wait.soon().until(() -> owner().get("/status").has("clockErrorMs"));
        assertThat(drone.looksLive()).isFalse();
        step(Duration.ZERO);
        Wait.soon().until(drone::looksLive);
      }
      drone.assertHistoryIsWhatWasSent();
    }
  }

  @Test
  void aStepBackNeitherSavesAnEndedLogInNorBlocksANewOne() throws Exception {
    Api leaving = owner();
    Api removed = sorami.newAccount(org, "operator");
    Api changed = sorami.newAccount(org, "operator");
    sorami.admin().expect(200, "PATCH", account(changed), Map.of("roles", List.of("observer")));
    step(Duration.ofHours(-2));

    leaving.expect(204, "POST", "/logout", null);
    sorami.admin().delete(account(removed));
    for (Api ended : List.of(leaving, removed, changed)) {
      ended.refusal(401, "GET", "/me", null);
    }
    assertThat(sorami.as(changed.user()).get("/me").get("roles").toString()).contains("observer");
  }

  @Test
  void afterAStepBackASoldDroneStaysSoldAndANewOneStaysOwned() throws Exception {
    LatLon at = new LatLon(34.4, 130.4);
    Drone sold = new Drone();
    Drone bought = new Drone();
    owner().delete("/aircraft/" + sorami.register(org, "sold", sold.transmitter()));
    sorami
        .admin()
        .create(
            "/aircraft",
            Map.of("org", org, "name", "bought", "transmitters", List.of(bought.transmitter())));
    step(Duration.ofHours(-1));
    awaitBroker();

    try (GroundStation station = new GroundStation(sorami, at).start()) {
      station.keepHearing(real -> sold.circling(clock.shift(real), at));
      station.keepHearing(real -> bought.circling(clock.shift(real), at.moved(0, 100)));
      Wait.soon()
          .until(
              () ->
                  owner().tracksAt(at).size() == 2
                      && !owner().fixesOf(bought.transmitter()).isEmpty());
      assertThat(owner().tracksAt(at))
          .extracting(track -> track.at("/identity/name").asText())
          .containsExactlyInAnyOrder("bought", "");
      assertThat(owner().fixesOf(sold.transmitter())).isEmpty();
    }
  }

  private static String account(Api viewer) {
    return "/users/" + sorami.idOf(viewer);
  }

  @Test
  void daysThatPassWhileHistoryCannotWriteLoseNothingAndAJumpDeletesNothing() throws Exception {
    LatLon at = new LatLon(34.3, 130.3);
    Database database = new Database(sorami);
    try (GroundStation station = new GroundStation(sorami, at).start()) {
      sorami.admin().expect(200, "PATCH", "/settings", Map.of("retentionDays", 2));
      Hovering drone = new Hovering(station, at, real -> real);
      Wait.soon().until(() -> owner().fixesOf(drone.drone.transmitter()).size() > 2);
      database.run("revoke insert on open_stretch from sorami");
      try {
        Thread.sleep(5000);
        drone.silence.run();
        Thread.sleep(2000);
        step(Duration.ofDays(4));
        // The broker looks for expired records 30 s after its start, and a reader loses its batch.
        sorami.killAndAwaitRestart("kafka");
        Thread.sleep(50_000);
        sorami.killAndAwaitRestart("tracking-service");
        Wait.soon().ignoreExceptions().until(() -> Services.isReady(sorami.port));
      } finally {
        database.run("grant insert on open_stretch to sorami");
      }
      drone.assertHistoryIsWhatWasSent();
      assertThat(isInKafka(drone.drone)).isTrue();

      // As after the day that it takes for the jump to be believed.
      sorami.admin().expect(200, "PATCH", "/settings", "{\"retentionDays\": null}");
      database.run("update retention set believed = now(), believed_at = now()");
      Wait.patiently().until(() -> !isInKafka(drone.drone));
    } finally {
      sorami.admin().expect(200, "PATCH", "/settings", "{\"retentionDays\": null}");
    }
  }

  private static boolean isInKafka(Drone drone) {
    return new Broker(sorami)
        .read(List.of(Topics.RECEPTIONS, Topics.FIXES), 0).stream()
            .anyMatch(record -> new String(record.key(), UTF_8).equals(drone.transmitter()));
  }
}
