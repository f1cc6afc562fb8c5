package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Database;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Wait;

/** What is deleted is looked for in the database itself. */
class ErasureTest {
  private static final String ROUTE =
      "{\"type\": \"LineString\", \"coordinates\": [[130.4, 31.2], [130.5, 31.2]]}";

  private final Instance sorami = Instance.shared();
  private final Api admin = sorami.admin();
  private final Database database = new Database(sorami);

  /** The tables that hold a text anywhere. */
  private List<String> tablesWith(String text) throws SQLException {
    List<String> found = new ArrayList<>();
    for (String table :
        database
            .run(
                "select string_agg(relname, ',') from pg_stat_user_tables where schemaname = 'public' and relname !~ '^(fix|stretch)_2'")
            .split(",", -1)) {
      if (database.run(
              "select 1 from %s t where t::text like '%%%s%%' limit 1".formatted(table, text))
          != null) {
        found.add(table);
      }
    }
    return found;
  }

  @Test
  void anErasedOrganisationLeavesOnlyItsAuditEntriesAndABuyerKeepsItsFlights() throws Exception {
    LatLon at = new LatLon(31.2, 130.4);
    Instant flown = Instant.parse("2025-02-01T00:00:00Z");
    Drone drone = new Drone();
    Drone sold = new Drone();
    String org = sorami.addJurisdiction(sorami.addSite(sorami.newOrganisation(), at), at, 0.05);
    String marker = Instance.unique("private");
    Api leaver = sorami.newAccount(org, "operator", "observer");
    String cityOrg = sorami.addJurisdiction(sorami.newOrganisation(), at, 0.05);
    Api city = sorami.newAccount(cityOrg, "authority");
    String id = sorami.register(org, marker, drone.transmitter());
    admin.delete(
        "/aircraft/"
            + sorami.register(org, marker, sold.transmitter())
            + "?until=2025-02-02T00:00:00Z");
    admin.create(
        "/aircraft",
        Map.of(
            "org",
            cityOrg,
            "name",
            "Bought",
            "transmitters",
            List.of(sold.transmitter()),
            "ownedSince",
            "2025-02-02T00:00:00Z"));
    leaver.expect(200, "PATCH", "/aircraft/" + id, Map.of("name", marker + "b", "contact", marker));
    leaver.expect(200, "PUT", "/aircraft/" + id + "/route", ROUTE);
    leaver.expect(
        200, "PUT", "/aircraft/" + id + "/log", Map.of("totalMinutes", 1, "model", marker));
    leaver.create(
        "/aircraft/" + id + "/log",
        Map.of(
            "takeOff", "2024-01-01T00:00:00Z", "landing", "2024-01-01T00:10:00Z", "pilot", marker));
    String referred = leaver.create("/cases", Map.of("note", marker)).get("id").asText();
    leaver.expect(200, "POST", "/cases/" + referred + "/refer", Map.of("toOrg", cityOrg));
    leaver.create(
        "/zones",
        Map.of("name", "区域", "volumes", List.of(Map.of("geometry", Instance.square(at, 0.01)))));
    leaver.create(
        "/grants", Map.of("toOrg", cityOrg, "identity", true, "until", "2990-01-01T00:00:00Z"));
    city.create("/grants", Map.of("toOrg", org, "identity", true, "until", "2990-01-01T00:00:00Z"));
    String rows = drone.rows(flown, at, 5) + sold.rows(flown, at, 5);
    try (GroundStation station = new GroundStation(sorami, at)) {
      station.uploadLog(rows + sold.rows(flown.plus(Duration.ofDays(2)), at, 5));
      Runnable flying = station.start().keepHearing(now -> drone.circling(now, at));
      JsonNode alert =
          Wait.soon().until(() -> leaver.list("/alerts"), all -> !all.isEmpty()).get(0);
      leaver.expect(
          200,
          "POST",
          "/alerts/" + alert.get("id").asText() + "/acknowledge",
          Map.of("note", marker));
      leaver.expect(204, "POST", "/alerts/seen", "{}");
      flying.run();
      Wait.soon().until(() -> city.list("/flights").size() == 4);
      city.identify(city.list("/flights").get(0));
    }

    admin.refusal(409, "DELETE", "/organisations/platform", null);
    admin.delete("/organisations/" + org);
    assertThat(admin.lastAudited("organisation-erasure").get("subject").asText()).contains(org);
    assertThat(leaver.send("GET", "/me", null).statusCode()).isEqualTo(401);
    assertThat(admin.list("/users").toString()).doesNotContain(leaver.user());
    assertThat(city.list("/flights")).singleElement().asString().contains("Bought");
    assertThat(city.list("/tracks")).isEmpty();
    Wait.soon()
        .untilAsserted(
            () ->
                assertThat(tablesWith(id))
                    .containsOnly("audit", "identification", "erased_period"));
    assertThat(tablesWith(marker)).isEmpty();
    assertThat(tablesWith(org)).containsOnly("audit", "erased_organisation", "case_file");
    assertThat(city.get("/cases/" + referred).get("notes")).isEmpty();
    assertThat(tablesWith(leaver.user())).containsOnly("audit");
    assertThat(Cli.run("audit", "verify", "--data", sorami.root).out()).contains("intact");
    admin.refusal(409, "POST", "/organisations", Map.of("id", org, "name", "Another"));

    new GroundStation(sorami, at).uploadLog(rows + sold.row(flown.plus(Duration.ofDays(3)), at));
    Wait.soon().until(() -> city.list("/flights").size() == 2);
    Wait.soon().until(() -> database.fixesOf(drone.transmitter(), sold.transmitter()) == 6);
  }

  @Test
  void retentionTakesOldContactsAndRoutesAndLeavesThoseInUse() throws Exception {
    String org = sorami.newOrganisation();
    Api owner = sorami.newAccount(org, "operator");
    Map<String, String> paths = new HashMap<>();
    for (String name : List.of("released", "idle", "in use")) {
      Map<String, Object> body =
          Map.of(
              "org",
              org,
              "name",
              name,
              "contact",
              "c",
              "transmitters",
              List.of(new Drone().transmitter()),
              "ownedSince",
              "2001-01-01T00:00:00Z");
      paths.put(name, "/aircraft/" + admin.create("/aircraft", body).get("id").asText());
      owner.expect(200, "PUT", paths.get(name) + "/route", ROUTE);
    }
    String former = Instance.unique("former");
    owner.expect(200, "PATCH", paths.get("released"), Map.of("contact", former));
    owner.expect(200, "PATCH", paths.get("released"), Map.of("contact", "c"));
    admin.delete(paths.get("released") + "?until=2002-01-01T00:00:00Z");
    database.run(
        "update planned_route set set_at = '2002-01-01' where '/aircraft/' || aircraft_id = '%s'"
            .formatted(paths.get("idle")));
    try {
      admin.expect(
          200,
          "PATCH",
          "/settings",
          Map.of(
              "retentionDays",
              Duration.between(Instant.parse("2003-01-01T00:00:00Z"), Instant.now()).toDays()));
      Wait.soon()
          .untilAsserted(
              () ->
                  assertThat(owner.list("/aircraft"))
                      .extracting(
                          one ->
                              "%s %s %s"
                                  .formatted(
                                      one.get("name").asText(),
                                      one.has("contact"),
                                      one.get("hasRoute")))
                      .containsExactlyInAnyOrder(
                          "released false false", "idle true false", "in use true true"));
      assertThat(tablesWith(former)).isEmpty();
    } finally {
      admin.expect(200, "PATCH", "/settings", "{\"retentionDays\": null}");
    }
  }
}
