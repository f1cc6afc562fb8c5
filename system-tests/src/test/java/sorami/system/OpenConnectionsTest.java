package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.standalone.parts.Http;
import sorami.standalone.parts.Keycloak;
import sorami.system.harness.Api;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.LiveClient;
import sorami.system.harness.Replica;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

/** Changes made on one replica reach feeds that are open on another. */
class OpenConnectionsTest {
  private static final Instance sorami = Instance.shared();

  private static Replica replica;

  @BeforeAll
  static void startReplica() throws Exception {
    replica = Replica.ofTracking(sorami);
  }

  @AfterAll
  static void stopReplica() {
    replica.close();
  }

  private static void measure(String what, Runnable change, Callable<Boolean> effect) {
    change.run();
    long startNs = System.nanoTime();
    Wait.soon().pollInterval(Duration.ofMillis(10)).until(effect);
    System.out.println(
        what + " reached the feed in " + (System.nanoTime() - startNs) / 1_000_000 + " ms");
  }

  @Test
  void aRevokedGrantTurnsATrackAnonymousOrTakesItAway() throws Exception {
    LatLon at = new LatLon(37.9, 140.85);
    Drone drone = new Drone();
    String org = sorami.newOrganisation();
    Api owner = sorami.newAccount(org, "operator");
    sorami.register(org, "Shared", drone.transmitter());
    String until = Instant.now().plusSeconds(600).toString();
    String toCity =
        owner
            .create(
                "/grants",
                Map.of("toOrg", "city", "identity", true, "routes", false, "until", until))
            .get("id")
            .asText();
    String toBravo =
        owner
            .create(
                "/grants",
                Map.of("toOrg", "bravo", "identity", false, "routes", true, "until", until))
            .get("id")
            .asText();
    try (GroundStation station = new GroundStation(sorami, at).start();
        LiveClient city = LiveClient.open(replica.as(sorami.as("city")), "?bbox=" + Api.box(at));
        LiveClient bravo =
            LiveClient.open(replica.as(sorami.as("operator-b")), "?bbox=" + Api.box(at))) {
      station.keepHearing(now -> drone.frame(now, at));
      Wait.soon().until(() -> city.tracks.toString().contains("Shared") && !bravo.tracks.isEmpty());
      assertThat(sorami.as("city").trackAt(at).get("id").asText()).isIn(city.tracks.keySet());
      sorami.as("agency").refusal(404, "DELETE", "/grants/" + toCity, null);

      measure(
          "A revoked identity",
          () -> owner.delete("/grants/" + toCity),
          () -> !city.tracks.toString().contains("Shared"));
      assertThat(city.tracks).hasSize(1);
      measure("A revoked route", () -> owner.delete("/grants/" + toBravo), bravo.tracks::isEmpty);
      assertThat(bravo.messages.toString()).doesNotContain("Shared", drone.transmitter());
    }
  }

  @Test
  void aLogOutClosesThatSessionsFeedAndNoOther() {
    Api session = new Api(sorami.port, sorami.token("city"), "city");
    try (LiveClient ending = LiveClient.open(replica.as(session), "");
        LiveClient staying = LiveClient.open(replica.as(sorami.as("city")), "")) {
      measure(
          "A log-out", () -> session.expect(204, "POST", "/logout", null), ending.closed::isDone);
      replica.as(session).refusal(401, "GET", "/tracks", null);
      assertThat(staying.closed).isNotDone();
    }
  }

  @Test
  void aBrowsersLogOutClosesAFeedOpenedWithItsCookie() {
    try (Screen screen = new Screen().logIn(sorami, "city")) {
      String cookies =
          screen.page.context().cookies(sorami.url()).stream()
              .map(cookie -> cookie.name + "=" + cookie.value)
              .collect(Collectors.joining("; "));
      Api browser = new Api(sorami.port, null, "city");
      try (LiveClient feed = LiveClient.open(browser, "", "Cookie", cookies)) {
        measure(
            "A browser's log-out",
            () -> screen.page.evaluate("location.assign('/logout')"),
            feed.closed::isDone);
      }
      assertThat(LiveClient.status(browser, "", "Cookie", cookies)).isEqualTo(401);
      screen.page.locator("#kc-login").waitFor();
    }
  }

  @Test
  void anExpiredTokenClosesItsFeed() throws Exception {
    String client = Instance.unique("brief");
    Keycloak.admin(sorami.data())
        .send(
            "POST",
            "/sorami/clients",
            Map.of(
                "clientId",
                client,
                "publicClient",
                true,
                "directAccessGrantsEnabled",
                true,
                "defaultClientScopes",
                List.of("basic", "sorami"),
                "attributes",
                Map.of("access.token.lifespan", "6")));
    String token =
        Http.token(
            Keycloak.realmUrl(sorami.data(), "sorami"),
            Map.of(
                "grant_type",
                "password",
                "client_id",
                client,
                "username",
                "city",
                "password",
                "city"));
    try (LiveClient feed = LiveClient.open(new Api(replica.port, token, "city"), "")) {
      assertThat(feed.closed.get(60, TimeUnit.SECONDS)).isEqualTo(1008);
    }
  }
}
