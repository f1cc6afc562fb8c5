package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Wait;

class SideDoorsTest {
  private static final Instant START = Instant.parse("2024-07-01T00:00:00Z");
  private static final LatLon CENTRE = new LatLon(34.2, 133.2);

  /** The jurisdictions reach 0.01 degrees, or 920 m, west and east of the centre. */
  private static final LatLon OUTSIDE = CENTRE.moved(270, 1215);

  private static final Instance sorami = Instance.shared();
  private static final List<Drone> DRONES = Stream.generate(Drone::new).limit(12).toList();
  private static final Drone CROSSING = new Drone();

  private static Api owner;
  private static Api rival;
  private static Api city;
  private static Api neighbour;

  @BeforeAll
  static void fly() throws Exception {
    String org = sorami.newOrganisation();
    owner = sorami.newAccount(org, "operator");
    rival = sorami.newAccount(sorami.newOrganisation(), "operator");
    city = observer();
    neighbour = observer();
    StringBuilder log = new StringBuilder(CROSSING.rows(START.minusSeconds(20), OUTSIDE, 260));
    sorami.register(org, "crossing", CROSSING.transmitter());
    for (Drone drone : DRONES) {
      sorami.register(org, "secret name", drone.transmitter());
      log.append(drone.rows(START, CENTRE.moved(0, 10.0 * DRONES.indexOf(drone)), 3));
    }
    log.append(DRONES.get(0).rows(START.plusSeconds(3600), CENTRE, 3));
    new GroundStation(sorami, CENTRE).uploadLog(log.toString());
    Wait.soon()
        .until(
            () ->
                owner.list("/flights").stream().mapToInt(flight -> owner.fixes(flight).size()).sum()
                    == 260 + 13 * 3);
  }

  private static Api observer() throws Exception {
    String org = sorami.newOrganisation();
    sorami.addJurisdiction(org, CENTRE, 0.01);
    return sorami.newAccount(org, "observer");
  }

  private static List<String> ids(List<JsonNode> items) {
    return items.stream().map(item -> item.get("id").asText()).toList();
  }

  private static List<JsonNode> flights(Api viewer, String query) {
    return viewer.list("/flights?to=2024-08-01T00:00:00Z" + query);
  }

  @Test
  void searchingForAnothersTransmitterIsLikeSearchingForOneThatNeverFlew() {
    for (Api viewer : List.of(rival, city)) {
      assertThat(viewer.get("/flights?transmitter=" + CROSSING.transmitter()))
          .isEqualTo(viewer.get("/flights?transmitter=uhf:4000000001"));
    }
    assertThat(flights(owner, "&transmitter=" + CROSSING.transmitter())).hasSize(1);
  }

  @Test
  void aFlightsIdIsOfNoUseToAnotherOrganisationAndCannotBeGuessed() {
    String real = ids(flights(city, "")).get(0);
    String absent = rival.send("GET", "/flights/" + "0".repeat(32) + "/fixes", null).asString();
    for (String id :
        List.of(
            real,
            ids(flights(owner, "")).get(0),
            "1",
            real.substring(0, 31) + (real.endsWith("0") ? "1" : "0"))) {
      for (Api viewer : List.of(rival, neighbour)) {
        assertThat(viewer.expect(404, "GET", "/flights/" + id + "/fixes?format=csv", null))
            .isEqualTo(Api.parse(absent));
      }
    }
  }

  @Test
  void noIdRepeatsAcrossFlightsOrOrganisations() {
    assertThat(
            Stream.of(owner, city, neighbour)
                .flatMap(viewer -> ids(flights(viewer, "")).stream())
                .toList())
        .hasSize(3 * 14)
        .doesNotHaveDuplicates();
  }

  @Test
  void aFlightIsClippedInItsFixesItsTimesAndWhatItMatches() {
    JsonNode crossing = flights(city, "&from=2024-07-01T00:01:00Z").get(1);
    assertThat(crossing.get("start").asText()).isEqualTo("2024-07-01T00:00:10Z");
    assertThat(crossing.get("end").asText()).isEqualTo("2024-07-01T00:03:13Z");
    assertThat(city.fixes(crossing))
        .hasSize(184)
        .allSatisfy(
            fix -> {
              assertThat(fix.get("lon").asDouble()).isBetween(133.19, 133.21);
              assertThat(fix.fieldNames())
                  .toIterable()
                  .containsExactly(
                      "time", "lat", "lon", "altMslM", "speedMps", "courseDeg", "heardBy");
            });
    assertThat(city.list("/flights?from=2024-06-30T00:00:00Z&to=2024-06-30T23:59:59Z")).isEmpty();
  }

  @Test
  void listOrderFollowsOnlyWhatIsShownOnEveryPage() {
    Comparator<JsonNode> shown =
        Comparator.comparing(flight -> flight.get("start").asText() + flight.get("id").asText());
    assertThat(flights(city, "")).isSortedAccordingTo(shown.reversed());
    for (int limit : List.of(1, 2, 5)) {
      assertThat(flights(city, "&limit=" + limit)).isEqualTo(flights(city, ""));
    }
  }

  @Test
  void aCursorHoldsOnlyWhatItsPageShowedAndOpensNothingForOthers() {
    JsonNode page = city.get("/flights?to=2024-08-01T00:00:00Z&limit=2");
    String cursor = page.get("next").asText();
    assertThat(new String(Base64.getUrlDecoder().decode(cursor), UTF_8))
        .isEqualTo(page.at("/items/1/start").asText() + " " + page.at("/items/1/id").asText());
    assertThat(rival.get("/flights?cursor=" + cursor).get("items")).isEmpty();
  }

  @Test
  void errorsAreTheSameForAnothersAircraftAsForNone() {
    String theirs = ids(owner.list("/aircraft")).get(0);
    Function<String, List<JsonNode>> attempts =
        id ->
            List.of(
                rival.expect(404, "PATCH", "/aircraft/" + id, Map.of("name", "x")),
                rival.expect(404, "DELETE", "/aircraft/" + id, null),
                rival.expect(
                    404,
                    "POST",
                    "/grants",
                    Map.of(
                        "toOrg",
                        "city",
                        "identity",
                        true,
                        "until",
                        "2099-01-01T00:00:00Z",
                        "aircraft",
                        List.of(id))));
    assertThat(attempts.apply(theirs)).isEqualTo(attempts.apply(UUID.randomUUID().toString()));
  }

  @Test
  void aClaimOnAHeldTransmitterLooksLikeAnyOtherAndShowsNothing() {
    List<ObjectNode> answers = new ArrayList<>();
    for (String transmitter : List.of(CROSSING.transmitter(), new Drone().transmitter())) {
      ObjectNode answer =
          (ObjectNode)
              rival.create(
                  "/aircraft", Map.of("name", "mine", "transmitters", List.of(transmitter)));
      answers.add(answer.remove(List.of("id", "transmitters", "ownedSince")));
    }
    assertThat(answers.get(0)).isEqualTo(answers.get(1));
    assertThat(answers.get(0).get("status").asText()).isEqualTo("pending");
    assertThat(rival.list("/flights")).isEmpty();
  }

  @Test
  void stationStatisticsAreNotForThoseWhoCouldReadTrafficFromThem() {
    assertThat(rival.list("/stations"))
        .isNotEmpty()
        .allSatisfy(
            station ->
                assertThat(station.fieldNames())
                    .toIterable()
                    .isSubsetOf("id", "name", "lat", "lon", "antennaHeightM", "status", "waiting"));
  }
}
