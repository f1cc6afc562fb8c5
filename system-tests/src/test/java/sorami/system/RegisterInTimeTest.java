package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;

/** Nothing that an owner does afterwards changes an identification, and the log has it all. */
class RegisterInTimeTest {
  private final Instance sorami = Instance.shared();
  private final Api admin = sorami.admin();
  private final Drone drone = new Drone();
  private final String org = sorami.newOrganisation();
  private final String aircraft = "/aircraft/" + sorami.register(org, "First", drone.transmitter());

  private Api police(LatLon at) throws Exception {
    return sorami.newAccount(
        sorami.addJurisdiction(sorami.newOrganisation(), at, 0.05), "authority");
  }

  private JsonNode flyNow(Api police, LatLon at) throws Exception {
    Thread.sleep(1000);
    new GroundStation(sorami, at).uploadLog(drone.row(Instant.now(), at));
    return police.flightAt(at, 1);
  }

  @Test
  void anEditAfterTheFlightChangesNothingAndTheLogNamesOnlyItsFields() throws Exception {
    LatLon at = new LatLon(44.1, 142.1);
    Api police = police(at);
    Api owner = sorami.newAccount(org, "operator");
    owner.expect(200, "PATCH", aircraft, Map.of("name", "Second", "contact", "0244-00-0002"));
    JsonNode flight = flyNow(police, at);
    JsonNode answer = police.identify(flight);
    assertThat(answer.toString()).contains("Second", "0244-00-0002");

    owner.expect(200, "PATCH", aircraft, Map.of("name", "Second", "contact", "nobody"));
    assertThat(admin.lastAudited("aircraft-change").get("subject").asText())
        .endsWith("; changed contact")
        .doesNotContain("nobody", "0244-00");
    owner.expect(200, "PATCH", aircraft, Map.of("name", "Third"));
    owner.delete(aircraft);
    assertThat(police.identify(flight)).isEqualTo(answer);
  }

  @Test
  void aTransmitterThatWasReleasedBeforeTheFlightNamesItsLastHolderAsSuch() throws Exception {
    LatLon at = new LatLon(44.3, 142.3);
    Api police = police(at);
    Api owner = sorami.newAccount(org, "operator");
    owner.delete(aircraft);
    owner.expect(200, "PATCH", aircraft, Map.of("name", "Never mine"));
    JsonNode flight = flyNow(police, at);
    JsonNode identity = police.identify(flight).get("identity");
    assertThat(identity.toString()).contains("First", org);
    assertThat(identity.path("lastHolder").asBoolean()).isTrue();
    assertThat(identity.get("heldUntil"))
        .isEqualTo(owner.list("/aircraft").get(0).get("ownedUntil"));
    assertThat(police.flightAt(at, 1).has("identity")).isFalse();
    assertThat(owner.list("/flights")).isEmpty();
  }

  @Test
  void refusedIdentificationsAndAllReplaysAreOnRecord() throws Exception {
    LatLon at = new LatLon(44.5, 142.5);
    Api police = police(at);
    String flight = flyNow(police, at).get("id").asText();
    Api stranger = police(at.moved(0, 50_000));
    Api owner = sorami.newAccount(org, "operator");
    Map<String, String> request = Map.of("flight", flight, "reason", "管轄外の照会");
    stranger.refusal(404, "POST", "/identifications", request);
    assertThat(admin.lastAudited("identification-refusal").toString())
        .contains(stranger.user(), flight, "管轄外の照会", "not-found");
    owner.refusal(403, "POST", "/identifications", request);
    assertThat(admin.lastAudited("identification-refusal").toString())
        .contains(owner.user(), "wrong-role");
    police.refusal(400, "POST", "/identifications", Map.of("flight", "x\0y"));
    assertThat(admin.lastAudited("identification-refusal").toString())
        .contains(police.user(), "missing");

    String period =
        "/replay?from=%s&to=%s".formatted(Instant.now().minusSeconds(600), Instant.now());
    assertThat(police.list(period + "&bbox=" + Api.box(at))).hasSize(1);
    assertThat(admin.lastAudited("replay").toString())
        .contains(police.user(), flight)
        .doesNotContain("142.4");
    stranger.refusal(404, "GET", period + "&flight=" + flight, null);
    assertThat(admin.lastAudited("replay-refusal").toString())
        .contains(stranger.user(), "not-found");
  }
}
