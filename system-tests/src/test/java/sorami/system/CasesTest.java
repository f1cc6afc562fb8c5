package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Database;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Stranger;
import sorami.system.harness.Wait;

/** The rules of cases and of pilots' positions. */
class CasesTest {
  private final Instance sorami = Instance.shared();
  private final Database database = new Database(sorami);

  private record Party(String org, Api api) {}

  private Party party(String role, LatLon at, double reachDeg) throws Exception {
    String org = sorami.addJurisdiction(sorami.newOrganisation(), at, reachDeg);
    return new Party(org, sorami.newAccount(org, role));
  }

  private static String open(Api caller, JsonNode flight) {
    return "/cases/"
        + caller
            .create("/cases", Map.of("note", "通報", "flight", flight.get("id")))
            .get("id")
            .asText();
  }

  @Test
  void aCaseGoesOnlyToAnAuthorityThatItTouchesAndKeepsItsFlightUntilBothHaveClosedIt()
      throws Exception {
    LatLon at = new LatLon(28.6, 129.1);
    Instant flown = Instant.parse("2002-06-01T00:00:00Z");
    Api city = party("observer", at, 0.04).api();
    Party neighbour = party("observer", at, 0.04);
    Party police = party("authority", at, 0.04);
    Party distant = party("authority", at.moved(0, 15_000), 0.04);
    Drone kept = new Drone();
    Drone other = new Drone();
    new GroundStation(sorami, at)
        .uploadLog(kept.rows(flown, at, 10) + other.rows(flown, at.moved(0, 1000), 10));
    city.flightAt(at.moved(0, 1000), 10);
    JsonNode flight = city.flightAt(at, 10);
    String path = open(city, flight);
    for (Party wrong : List.of(neighbour, distant)) {
      assertThat(
              city.expect(400, "POST", path + "/refer", Map.of("toOrg", wrong.org()))
                  .get("code")
                  .asText())
          .isEqualTo("not-an-authority-here");
      Stream.of("", "/report", "/fixes")
          .forEach(part -> wrong.api().refusal(404, "GET", path + part, null));
    }
    police.api().refusal(404, "GET", path, null);
    city.expect(200, "POST", path + "/refer", Map.of("toOrg", police.org()));
    assertThat(police.api().get(path).get("flights"))
        .containsExactly(police.api().flightAt(at, 10).get("id"));

    assertThat(police.api().get(path).get("removable")).isEmpty();
    Wait.soon().until(() -> police.api().list("/alerts?type=referral&state=unseen").size() == 1);
    police.api().expect(200, "PATCH", path, Map.of("state", "open"));
    assertThat(police.api().list("/alerts?type=referral&state=unseen")).isEmpty();

    try {
      sorami
          .admin()
          .expect(
              200,
              "PATCH",
              "/settings",
              Map.of(
                  "retentionDays",
                  Duration.between(Instant.parse("2003-01-01T00:00:00Z"), Instant.now()).toDays()));
      Wait.soon().until(() -> database.fixesOf(other.transmitter()) == 0);
      assertThat(city.fixes(flight)).hasSize(10);
      assertThat(neighbour.api().list("/flights")).isEmpty();

      city.expect(200, "PATCH", path, Map.of("state", "closed"));
      assertThat(
              police
                  .api()
                  .create(
                      "/identifications",
                      Map.of("case", path.substring("/cases/".length()), "reason", "捜査"))
                  .toString())
          .contains(kept.transmitter(), "\"first-heard\"");
      police.api().expect(200, "PATCH", path, Map.of("state", "closed"));
      Wait.soon().until(() -> database.fixesOf(kept.transmitter()) == 0);
      assertThat(police.api().get(path).toString()).contains(kept.transmitter());
    } finally {
      sorami.admin().expect(200, "PATCH", "/settings", "{\"retentionDays\": null}");
    }
  }

  @Test
  void theReportsLinkGivesTheFileOfItsDigestWhileTheDroneFliesOn() throws Exception {
    LatLon at = new LatLon(28.75, 129.1);
    Api city = party("observer", at, 0.04).api();
    Drone drone = new Drone();
    try (GroundStation station = new GroundStation(sorami, at).start()) {
      station.keepHearing(drone.hovering(at, 80));
      String path =
          "/cases/"
              + city.create("/cases", Map.of("note", "通報", "track", city.trackAt(at).get("id")))
                  .get("id")
                  .asText();
      Callable<Long> lines =
          () -> new String(city.download(path + "/fixes"), StandardCharsets.UTF_8).lines().count();
      Wait.soon().until(lines, count -> count > 14);
      String report = new String(city.download(path + "/report"), StandardCharsets.UTF_8);
      long then = lines.call();
      Wait.soon().until(lines, count -> count > then);

      String link = report.replaceFirst("(?s).*href=\"/api/v1(/cases/[^\"]*)\".*", "$1");
      assertThat(report)
          .contains(
              HexFormat.of()
                  .formatHex(MessageDigest.getInstance("SHA-256").digest(city.download(link))));
    }
  }

  @Test
  void aPilotIsKnownToTheOwnerAndByIdentificationForThirtyDaysAndSearchesStayInTheJurisdiction()
      throws Exception {
    LatLon at = new LatLon(28.9, 129.1);
    LatLon beyond = at.moved(0, 1200);
    Stranger drone = new Stranger(new LatLon(28.901234, 129.1));
    String firm = sorami.newOrganisation();
    Api owner = sorami.newAccount(firm, "operator");
    Party police = party("authority", at, 0.008);
    sorami.register(firm, "空撮号", drone.transmitter());
    GroundStation station = new GroundStation(sorami, at.moved(0, 400));
    drone.flew(station, Instant.now().minus(Duration.ofDays(29)), at);
    drone.flew(station, Instant.now().minus(Duration.ofDays(31)), at.moved(0, 500));
    drone.flew(station, Instant.now().minus(Duration.ofDays(2)), beyond);
    owner.flightAt(beyond, 61);

    assertThat(
            owner
                .get("/flights/" + owner.flightAt(at, 61).get("id").asText())
                .at("/pilot/lat")
                .asDouble())
        .isEqualTo(28.901234);
    JsonNode recent = police.api().flightAt(at, 61);
    assertThat(police.api().get("/flights/" + recent.get("id").asText()).has("pilot")).isFalse();
    assertThat(police.api().identify(recent).get("pilot").toString())
        .contains("28.901234", "broadcast");
    JsonNode old = police.api().flightAt(at.moved(0, 500), 61);
    assertThat(police.api().identify(old).at("/pilot/source").asText()).isEqualTo("first-heard");

    String path = open(police.api(), recent);
    police
        .api()
        .refusal(400, "POST", path + "/searches", Map.of("mark", drone.beacon().serialNumber()));
    assertThat(
            police
                .api()
                .create(
                    path + "/searches",
                    Map.of("mark", drone.beacon().serialNumber(), "reason", "盗難届"))
                .get("flights")
                .findValues("id"))
        .containsExactly(recent.get("id"), old.get("id"));
    assertThat(sorami.admin().lastAudited("mark-search").toString())
        .contains("盗難届", "Name of " + police.api().user())
        .doesNotContain(drone.beacon().serialNumber());
  }
}
