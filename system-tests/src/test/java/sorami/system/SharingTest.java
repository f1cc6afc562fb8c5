package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.LiveClient;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

/** What a rival and a partner are shown, and how soon that ends. */
class SharingTest {
  private final Instance sorami = Instance.shared();
  private final Drone drone = new Drone();
  private final String ownerOrg = sorami.newOrganisation();
  private final String otherOrg = sorami.newOrganisation();
  private final String aircraft =
      "/aircraft/" + sorami.register(ownerOrg, "Secret", drone.transmitter());

  private String share(Api owner, Instant from) {
    Map<String, Object> grant =
        Map.of(
            "toOrg",
            otherOrg,
            "identity",
            true,
            "routes",
            true,
            "from",
            from.toString(),
            "until",
            "2990-01-01T00:00:00Z");
    return "/grants/" + owner.create("/grants", grant).get("id").asText();
  }

  @Test
  void aRivalIsATrackWithinAKilometreOfASiteAndACountBeyond() throws Exception {
    // The middle of mesh 4730-61-55, which reaches from 31°52'30" N, 130°11'15" E.
    LatLon far = new LatLon(31.879167, 130.19375);
    LatLon site = far.moved(90, 4000);
    Api rival = sorami.newAccount(sorami.addSite(otherOrg, site), "operator");
    Drone near = new Drone();
    try (GroundStation station = new GroundStation(sorami, site).start();
        LiveClient feed = LiveClient.open(rival, "");
        Screen screen = new Screen("ja", 1360, 820).logIn(sorami, rival.user())) {
      station.keepHearing(now -> drone.circling(now, far));
      station.keepHearing(now -> near.circling(now, site.moved(0, 900)));
      List<JsonNode> cells =
          Wait.soon().until(() -> rival.list("/traffic"), found -> !found.isEmpty());
      assertThat(cells)
          .containsExactly(
              Api.parse(
                  "{\"bbox\": [130.1875, 31.875, 130.2, 31.8833333], \"count\": 1, \"floorM\": 0, \"ceilingM\": 150}"));
      assertThat(rival.list("/traffic?bbox=" + Api.box(site))).isEmpty();
      Wait.soon()
          .until(
              () ->
                  feed.messages.stream()
                      .anyMatch(message -> message.at("/traffic/0").equals(cells.get(0))));
      assertThat(feed.tracks.values())
          .singleElement()
          .matches(track -> track.get("lat").asDouble() > 31.885);
      screen.go("live?at=31.88,130.215,13.5").shows(".legend", "周辺の交通");
      screen.shoot("traffic-cells");
    }
  }

  @Test
  void aGrantOfRoutesStartsAtItsStartAndItsReceiverCanDeclineIt() throws Exception {
    LatLon at = new LatLon(31.6, 130.2);
    Instant start = Instant.parse("2025-03-01T00:00:00Z");
    Api owner = sorami.newAccount(ownerOrg, "operator");
    Api partner = sorami.newAccount(otherOrg, "operator");
    new GroundStation(sorami, at).uploadLog(drone.rows(start, at, 53));
    owner.flightAt(at, 53);
    String grant = share(owner, start.plusSeconds(49));
    JsonNode flight = partner.list("/flights").get(0);
    assertThat(flight.get("start").asText()).isEqualTo("2025-03-01T00:00:49Z");
    assertThat(partner.fixes(flight)).hasSize(4);
    assertThat(
            partner
                .get("/replay?from=2025-01-01T00:00:00Z&to=2026-01-01T00:00:00Z")
                .at("/items/0/fixes"))
        .hasSize(4);

    sorami.as("operator-a").refusal(404, "DELETE", grant, null);
    partner.delete(grant);
    assertThat(sorami.admin().lastAudited("grant-decline").get("user").asText())
        .isEqualTo(partner.user());
    assertThat(owner.list("/grants")).isEmpty();
    assertThat(partner.list("/flights")).isEmpty();
  }

  @Test
  void anOpenPageAndTheFeedForgetWhatARevokedGrantHadShown() throws Exception {
    LatLon at = new LatLon(31.4, 130.2);
    Api owner = sorami.newAccount(ownerOrg, "operator");
    Api partner = sorami.newAccount(otherOrg, "operator");
    owner.expect(200, "PATCH", aircraft, Map.of("contact", "0244-00-0001"));
    String grant = share(owner, Instant.now().minusSeconds(60));
    try (GroundStation station = new GroundStation(sorami, at).start();
        LiveClient feed = LiveClient.open(partner, "");
        Screen screen = new Screen().logIn(sorami, partner.user())) {
      station.keepHearing(drone.hovering(at, 80));
      station.keepHearing(new Drone().hovering(at.moved(90, 30), 80));
      String alert =
          Wait.soon()
              .until(() -> partner.list("/alerts"), all -> !all.isEmpty())
              .get(0)
              .get("id")
              .asText();
      Wait.soon().until(() -> !partner.list("/flights").isEmpty());
      screen.go("history").page.click(".track:has-text('Secret')");
      screen.shows(".details", "0244-00-0001");
      screen.press("Replay").shows(".over-map", "Replay, not live");
      screen.shows(".unanswered", "Secret");

      owner.delete(grant);
      long revokedNs = System.nanoTime();
      screen.page.waitForFunction(
          "() => !/Secret|0244-00|Replay, not live/.test(document.body.textContent)");
      System.out.println(
          "revocation to page: " + (System.nanoTime() - revokedNs) / 1_000_000 + " ms");
      Wait.soon()
          .until(
              () ->
                  feed.messages.stream()
                      .anyMatch(message -> message.path("goneAlerts").toString().contains(alert)));
    }
  }
}
