package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import io.restassured.response.Response;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Database;
import sorami.system.harness.Drone;
import sorami.system.harness.Instance;
import sorami.system.harness.Metrics;
import sorami.system.harness.Replica;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

/** Rows that the service cannot read, or that it should never have stored. */
class StoredRowsTest {
  private static final String DEEP = "[".repeat(996) + "]".repeat(996);

  private final Instance sorami = Instance.shared();
  private final Database database = new Database(sorami);

  @Test
  void aTinyScaleAndADeepUnknownFieldHarmNobody() throws Exception {
    LatLon at = new LatLon(28.3, 129.3);
    Api keeper =
        sorami.newAccount(sorami.addJurisdiction(sorami.newOrganisation(), at, 0.1), "observer");
    Api neighbour =
        sorami.newAccount(sorami.addJurisdiction(sorami.newOrganisation(), at, 0.1), "observer");
    String volume = "{\"geometry\":" + Instance.square(at, 0.01) + ",\"extra\":" + DEEP + "}";
    keeper.create("/zones", "{\"name\":\"deep\",\"volumes\":[" + volume + "]}");
    assertThat(neighbour.list("/zones").get(0).at("/volumes/0").fieldNames())
        .toIterable()
        .containsExactly("geometry");

    String aircraft = "/aircraft/" + claim(keeper);
    JsonNode fields =
        keeper
            .expect(
                200,
                "PATCH",
                aircraft,
                "{\"userFields\":[{\"name\":\"f\",\"offset\":0,\"width\":1,\"scale\":\"0.1e-99\"}]}")
            .get("userFields");
    assertThat(fields.at("/0/scale").asDouble()).isEqualTo(1e-100);
    assertThat(
            keeper.expect(200, "PATCH", aircraft, Map.of("userFields", fields)).get("userFields"))
        .isEqualTo(fields);
    claim(neighbour);
  }

  @Test
  void whatAnEarlierVersionStoredOpensAndWhatIsDamagedIsSetAside() throws Exception {
    LatLon at = new LatLon(28.6, 129.6);
    String org = sorami.addJurisdiction(sorami.newOrganisation(), at, 0.1);
    Api owner = sorami.newAccount(org, "observer");
    String tiny = sorami.register(org, "tiny", new Drone().transmitter());
    String damaged = sorami.register(org, "damaged", new Drone().transmitter());
    String zone =
        "{\"name\":\"%s\",\"volumes\":{\"floorM\":\"5\",\"extra\":%s,\"geometry\":{\"type\":\"Feature\",\"geometry\":%s}}}"
            .formatted("長".repeat(300), DEEP, Instance.square(at, 0.01));
    database.run(
        """
        update aircraft set user_fields = '[{"name":"f","offset":0,"width":1,"scale":1.0E-100}]' where id = '%2$s';
        insert into zone values (gen_random_uuid(), '%1$s', '%4$s');
        insert into preference values ('mapCredit', '%5$s') on conflict (name) do update set value = excluded.value;

        update aircraft set user_fields = '[', kind = 'BLIMP' where id = '%3$s';
        insert into zone values (gen_random_uuid(), '%1$s', '{');
        insert into place values (gen_random_uuid(), '%1$s', 'JURISDICTION', 'bad', 'POLYGON', true);
        insert into place values (gen_random_uuid(), '%1$s', 'SITE', 'bad', 'POINT EMPTY', true);
        insert into planned_route values ('%3$s', 100, 'POINT (1 1)');
        insert into access_grant values (gen_random_uuid(), 'alpha', '%1$s', true, true, '{nonsense}', now(), 'infinity');
        insert into webhook values (gen_random_uuid(), '%1$s', 'ht tp', 'u', 'u', '{observer}', now());
        insert into preference values ('retentionDays', '-1') on conflict (name) do update set value = excluded.value"""
            .formatted(org, tiny, damaged, zone, DEEP));

    try (Replica fresh = Replica.ofTracking(sorami)) {
      Api again = fresh.as(owner);
      assertThat(again.list("/aircraft"))
          .extracting(one -> one.get("name").asText(), one -> one.get("userFields").size())
          .containsExactlyInAnyOrder(tuple("tiny", 1), tuple("damaged", 0));
      assertThat(again.list("/zones"))
          .extracting(one -> one.at("/volumes/0/floorM").asDouble())
          .containsExactly(5.0);
      assertThat(again.list("/grants")).isEmpty();
      assertThat(fresh.as(sorami.admin()).get("/settings").get("retentionDays").isNull()).isTrue();
      claim(again);
    }
    assertThat(setAside())
        .extracting(row -> row.get("table").asText())
        .containsExactlyInAnyOrder(
            "aircraft",
            "zone",
            "place",
            "place",
            "planned_route",
            "access_grant",
            "webhook",
            "preference");
    assertThat(Metrics.sum(sorami.port, "sorami_rows_set_aside")).isEqualTo(8);

    try (Screen screen = new Screen("ja-JP", 1360, 1000).logIn(sorami, "admin").go("system")) {
      screen.shows("td", damaged);
      screen.shoot("system-set-aside");
      screen.press("破棄").submit();
      Wait.soon().until(() -> setAside().size() == 7);
    }
    for (JsonNode row : setAside()) {
      sorami
          .admin()
          .delete("/system/set-aside/" + row.get("table").asText() + "/" + row.get("id").asText());
    }
    assertThat(setAside()).isEmpty();
    assertThat(owner.list("/aircraft")).hasSize(3);
  }

  @Test
  @Tag("slow")
  void anOrganisationCannotFillTheMemoryThatAllShare() throws Exception {
    Api greedy = sorami.newAccount(sorami.newOrganisation(), "operator");
    Map<String, Object> place =
        Map.of("type", "jurisdiction", "name", "fine", "geometry", circle(45_000));
    List<String> accepted = new ArrayList<>();
    try {
      Response answer = greedy.send("POST", "/places", place);
      while (answer.statusCode() == 201) {
        accepted.add(answer.path("id"));
        assertThat(accepted).hasSizeLessThan(20);
        answer = greedy.send("POST", "/places", place);
      }
      assertThat(Api.expect(409, answer).get("detail").asText()).contains("16 MB");
      claim(sorami.newAccount(sorami.newOrganisation(), "operator"));
    } finally {
      accepted.forEach(id -> greedy.delete("/places/" + id));
    }
  }

  @Test
  @Tag("slow")
  void circlesThatTakeFewBytesAndMuchMemoryAreLimitedToo() throws Exception {
    Api greedy = sorami.newAccount(sorami.newOrganisation(), "observer");
    Map<String, Object> volume =
        Map.of("geometry", Map.of("type", "Point", "coordinates", List.of(150, 20)), "radiusM", 9);
    IntFunction<Object> zone =
        volumes -> Map.of("name", "z", "volumes", Collections.nCopies(volumes, volume));
    assertThat(greedy.refusal(400, "POST", "/zones", zone.apply(25_000))).contains("at most 5000");
    String id = greedy.create("/zones", zone.apply(3000)).get("id").asText();
    greedy.refusal(409, "POST", "/zones", zone.apply(3000));
    greedy.delete("/zones/" + id);
  }

  private static Map<String, Object> circle(int corners) {
    List<List<Double>> ring =
        IntStream.range(0, corners)
            .mapToObj(n -> new LatLon(20, 150).moved(360.0 * n / corners, 50_000))
            .map(corner -> List.of(corner.lon(), corner.lat()))
            .toList();
    return Map.of("type", "Polygon", "coordinates", List.of(ring));
  }

  private JsonNode setAside() {
    return sorami.admin().get("/system").get("setAside");
  }

  private static String claim(Api by) {
    return by.create(
            "/aircraft", Map.of("name", "x", "transmitters", List.of(new Drone().transmitter())))
        .get("id")
        .asText();
  }
}
