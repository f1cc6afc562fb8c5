package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.response.Response;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.standalone.data.Port;
import sorami.standalone.parts.Http;
import sorami.system.harness.Api;
import sorami.system.harness.Bridge;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.LiveClient;
import sorami.system.harness.MailServer;
import sorami.system.harness.Metrics;
import sorami.system.harness.Office;
import sorami.system.harness.OpenApi;
import sorami.system.harness.Stranger;
import sorami.system.harness.Wait;
import sorami.system.harness.WebhookReceiver;

/**
 * Builds a random world, plants a marker in every private field, and reads every byte that each
 * viewer can get. What each has a right to is worked out here, from docs/visibility.md.
 */
class LeakPropertyTest {
  private static final Instant PAST = Instant.parse("2024-05-01T00:00:00Z");

  private final Instance sorami = Instance.shared();

  private record Org(String id, String role, Api api) {}

  /** One organisation's period with one drone. Its flight's latitude marks its route. */
  private record Holding(
      Org owner, Drone drone, String id, String marker, LatLon route, boolean current) {
    String routeMarker() {
      return Double.toString(route.lat());
    }
  }

  private record Share(Org from, Org to, boolean identity, boolean routes, Holding only) {}

  @Test
  void noMarkerReachesAViewerWithNoRightToIt() throws Exception {
    tryWorld(1);
  }

  @Test
  @Tag("slow")
  void norInAnotherWorld() throws Exception {
    tryWorld(2);
  }

  private void tryWorld(int seed) throws Exception {
    Random random = new Random(seed);
    LatLon centre = new LatLon(33 + seed * 0.5, 131);
    List<Org> orgs = new ArrayList<>();
    for (String role : List.of("operator", "operator", "operator", "observer", "authority")) {
      orgs.add(organisation(role, centre));
    }
    List<Holding> holdings = new ArrayList<>();
    StringBuilder log = new StringBuilder();
    for (int n = 0; n < 10; n++) {
      Drone drone = new Drone();
      for (int period = random.nextInt(2); period < 2; period++) {
        // Half of the flights are outside every jurisdiction.
        LatLon route =
            new LatLon(
                Math.round(
                        (centre.lat() + (random.nextBoolean() ? 0.01 : 0.2)) * 1e6
                            + holdings.size() * 1010
                            + 1)
                    / 1e6,
                131.01);
        Instant since = PAST.plus(Duration.ofDays(period));
        holdings.add(
            register(orgs.get(random.nextInt(orgs.size())), drone, since, route, period == 1));
        log.append(drone.row(since.plusSeconds(60), route));
      }
    }
    List<Share> shares = share(random, orgs, holdings);

    Stranger piloted = new Stranger(new LatLon(centre.lat() + 0.054321, 131));
    String pilot = "%.4f".formatted(centre.lat() + 0.0543);
    sorami.register(orgs.get(0).id(), "piloted", piloted.transmitter());
    orgs.get(0)
        .api()
        .create(
            "/grants",
            Map.of(
                "toOrg",
                orgs.get(3).id(),
                "routes",
                true,
                "from",
                PAST.toString(),
                "until",
                "2990-01-01T00:00:00Z",
                "aircraft",
                List.of(
                    orgs.get(0).api().list("/aircraft").stream()
                        .filter(one -> one.get("name").asText().equals("piloted"))
                        .findFirst()
                        .orElseThrow()
                        .get("id"))));
    orgs.get(3)
        .api()
        .create(
            "/zones",
            Map.of(
                "name",
                "zone",
                "volumes",
                List.of(Map.of("geometry", Instance.square(centre, 0.008)))));
    orgs.forEach(org -> MailServer.subscribe(sorami, org.api()));
    try (WebhookReceiver chat = new WebhookReceiver(sorami);
        GroundStation station = new GroundStation(sorami, centre).start()) {
      chat.subscribe(orgs.get(3).api(), seed == 1 ? "slack" : "teams");
      piloted.flew(station, Instant.now().minusSeconds(3600), centre.moved(180, 600));
      station.uploadLog(log.toString());
      for (Holding holding : holdings) {
        if (holding.current()) {
          LatLon at = centre.moved(random.nextInt(360), random.nextInt(400));
          station.keepHearing(now -> holding.drone().circling(now, at));
        }
        Wait.soon()
            .until(
                () ->
                    holding
                        .owner()
                        .api()
                        .fixesOf(holding.drone().transmitter())
                        .toString()
                        .contains(holding.routeMarker()));
      }
      Org authority = orgs.get(4);
      Wait.soon().until(() -> authority.api().list("/tracks").size() == 10);

      Org city = orgs.get(3);
      Wait.soon().until(() -> !chat.bodies.isEmpty() && !MailServer.of(city.api()).isEmpty());
      // One operator and the city, so that it costs two processes.
      Map<Org, String> bridged = bridged(List.of(orgs.get(seed), city));
      String file = refer(city, authority);
      Map<String, List<String>> known =
          Map.of("/cases", List.of(file), "/aircraft", holdings.stream().map(Holding::id).toList());
      // The authority is read before it names anybody, and all others after.
      Map<Org, String> seen = new HashMap<>(Map.of(authority, crawl(authority.api(), known)));
      String secret = Instance.unique("SECRET");
      assertThat(enquire(authority.api(), file, secret))
          .contains(pilot, piloted.transmitter(), secret);
      for (Org viewer : orgs) {
        String all =
            seen.containsKey(viewer)
                ? seen.get(viewer)
                : crawl(viewer.api(), known)
                    + (viewer.equals(city) ? chat.bodies : "")
                    + bridged.getOrDefault(viewer, "");
        for (Holding holding : holdings) {
          check(viewer, holding, holdings, shares, all, centre);
        }
        assertThat(all).as("%s sees the authority's work", viewer).doesNotContain(secret);
        assertThat(all.contains(pilot))
            .as("%s sees a pilot", viewer)
            .isEqualTo(viewer.equals(orgs.get(0)));
        assertThat(all.contains(file + " called"))
            .as("%s sees the case", viewer)
            .isEqualTo(viewer.equals(city) || viewer.equals(authority));
      }
      String admin = crawl(sorami.admin(), known);
      assertThat(admin).doesNotContain(pilot, secret + " note", file + " called", "-pilot");
      holdings.forEach(
          holding ->
              assertThat(admin)
                  .doesNotContain(holding.marker() + "contact", holding.routeMarker()));
      String operational =
          Metrics.text(sorami.port) + Metrics.text(sorami.data().port(Port.INGEST)) + logs();
      holdings.forEach(
          holding ->
              assertThat(operational)
                  .doesNotContain(
                      holding.marker(), holding.routeMarker(), holding.drone().transmitter()));
    } finally {
      orgs.forEach(org -> org.api().unsubscribe());
    }
  }

  /** All that a bridge writes for each viewer, once it has written traffic in every format. */
  private Map<Org, String> bridged(List<Org> viewers) throws IOException {
    Map<Org, String> written = new HashMap<>();
    for (Org viewer : viewers) {
      try (Bridge bridge = new Bridge(sorami, viewer.api())) {
        Wait.soon()
            .until(() -> bridge.outputs().stream().allMatch(output -> output.length() > 300));
        written.put(viewer, bridge.outputs() + bridge.log());
      }
    }
    return written;
  }

  /** Puts all that the city has seen into a case, hands that on, and returns its ID. */
  private static String refer(Org city, Org authority) {
    String id = city.api().create("/cases", Map.of("note", "a call")).get("id").asText();
    for (JsonNode flight : city.api().list("/flights")) {
      city.api().expect(200, "PATCH", "/cases/" + id, Map.of("flight", flight.get("id")));
    }
    city.api()
        .expect(
            200,
            "POST",
            "/cases/" + id + "/refer",
            Map.of("toOrg", authority.id(), "note", id + " called"));
    return id;
  }

  /** Does all that an authority can in a case, and returns its report. */
  private static String enquire(Api authority, String id, String secret) throws IOException {
    String path = "/cases/" + id;
    for (JsonNode flight : authority.get(path).get("flights")) {
      // One that it sees only as its owner or by a grant lies outside its jurisdiction.
      assertThat(
              authority
                  .send(
                      "POST",
                      "/identifications",
                      Map.of("case", id, "flight", flight, "reason", secret))
                  .statusCode())
          .isIn(201, 404);
    }
    for (JsonNode identification : authority.get(path).get("enquiries")) {
      for (String part : List.of("/searches", "/watches")) {
        authority.create(
            path + part, Map.of("identification", identification.get("id"), "reason", secret));
      }
    }
    authority.expect(200, "PATCH", path, Map.of("note", secret + " note"));
    String report = Office.text(authority.download(path + "/report"));
    authority.expect(200, "PATCH", path, Map.of("state", "closed", "note", secret + " note"));
    return report;
  }

  private static void check(
      Org viewer,
      Holding holding,
      List<Holding> all,
      List<Share> shares,
      String seen,
      LatLon centre) {
    boolean own = holding.owner().equals(viewer);
    if (own) {
      assertThat(seen)
          .contains(holding.marker() + "name", holding.marker() + "contact", holding.routeMarker());
    }
    assertThat(seen.contains(holding.marker() + "pilot"))
        .as("%s sees the flight record of %s", viewer, holding)
        .isEqualTo(own);
    if (!may(viewer, holding, shares, Share::identity)) {
      assertThat(seen)
          .as("%s sees who %s is", viewer, holding)
          .doesNotContain(holding.marker(), holding.id());
    }
    if (all.stream()
        .noneMatch(
            other ->
                other.drone().equals(holding.drone())
                    && may(viewer, other, shares, Share::identity))) {
      assertThat(seen)
          .as("%s sees a transmitter", viewer)
          .doesNotContain(holding.drone().transmitter());
    }
    boolean inJurisdiction =
        !viewer.role().equals("operator") && holding.route().lat() < centre.lat() + 0.1;
    assertThat(seen.contains(holding.routeMarker()))
        .as("%s sees the route of %s", viewer, holding)
        .isEqualTo(inJurisdiction || may(viewer, holding, shares, Share::routes));
  }

  private static boolean may(
      Org viewer, Holding holding, List<Share> shares, Predicate<Share> right) {
    return holding.owner().equals(viewer)
        || shares.stream()
            .anyMatch(
                s ->
                    right.test(s)
                        && s.to().equals(viewer)
                        && s.from().equals(holding.owner())
                        && (s.only() == null || s.only().equals(holding)));
  }

  private Org organisation(String role, LatLon centre) throws Exception {
    String id = sorami.newOrganisation();
    sorami
        .admin()
        .create(
            "/places",
            Map.of(
                "org",
                id,
                "type",
                "site",
                "name",
                "site",
                "lat",
                centre.lat(),
                "lon",
                centre.lon()));
    // Operators get one too, which must give them nothing.
    sorami.addJurisdiction(id, centre, 0.1);
    return new Org(id, role, sorami.newAccount(id, role));
  }

  private Holding register(Org owner, Drone drone, Instant since, LatLon route, boolean current) {
    String marker = Instance.unique("MARK") + "-";
    Map<String, Object> body =
        new HashMap<>(
            Map.of(
                "org",
                owner.id(),
                "transmitters",
                List.of(drone.transmitter()),
                "ownedSince",
                since.toString()));
    Stream.of("name", "registration", "serialNumber", "contact", "callSign")
        .forEach(field -> body.put(field, marker + field));
    String id = sorami.admin().create("/aircraft", body).get("id").asText();
    owner
        .api()
        .create(
            "/aircraft/" + id + "/log",
            Map.of(
                "takeOff",
                since.plusSeconds(600).toString(),
                "landing",
                since.plusSeconds(900).toString(),
                "pilot",
                marker + "pilot"));
    if (!current) {
      sorami.admin().delete("/aircraft/" + id + "?until=" + since.plus(Duration.ofDays(1)));
    }
    return new Holding(owner, drone, id, marker, route, current);
  }

  /** Makes grants in force, revoked, expired and not yet begun, and returns those in force. */
  private static List<Share> share(Random random, List<Org> orgs, List<Holding> holdings)
      throws InterruptedException {
    List<Share> inForce = new ArrayList<>();
    Instant expiry = Instant.now();
    for (int n = 0; n < 16; n++) {
      Holding holding = holdings.get(random.nextInt(holdings.size()));
      Org to =
          orgs.get((orgs.indexOf(holding.owner()) + random.nextInt(1, orgs.size())) % orgs.size());
      int rights = random.nextInt(1, 4);
      Share share =
          new Share(
              holding.owner(), to, rights != 2, rights != 1, random.nextBoolean() ? holding : null);
      int fate = n % 4;
      expiry = fate == 2 ? Instant.now().plusSeconds(4) : expiry;
      ObjectNode body =
          Http.JSON
              .createObjectNode()
              .put("toOrg", to.id())
              .put("identity", share.identity())
              .put("routes", share.routes());
      body.put("from", (fate == 3 ? Instant.now().plusSeconds(1800) : PAST).toString());
      body.put("until", (fate == 2 ? expiry : Instant.now().plusSeconds(3600)).toString());
      body.put("aircraft", share.only() == null ? null : holding.id());
      String id = share.from().api().create("/grants", body).get("id").asText();
      if (fate == 0) {
        inForce.add(share);
      } else if (fate == 1) {
        share.from().api().delete("/grants/" + id);
      }
    }
    Thread.sleep(Math.max(0, Duration.between(Instant.now(), expiry).toMillis()));
    return inForce;
  }

  /**
   * Every readable route of the OpenAPI document in each of its formats, the live feed and the
   * mail.
   *
   * @param known IDs that it tries whether or not it has been given them
   */
  private String crawl(Api viewer, Map<String, List<String>> known) throws IOException {
    StringBuilder seen = new StringBuilder(MailServer.of(viewer).toString());
    Map<String, List<String>> ids = new HashMap<>(known);
    boolean seesAircraft = LiveClient.status(viewer, "") == 101;
    for (String list : List.of("/flights", "/tracks", "/alerts")) {
      ids.put(
          list,
          seesAircraft
              ? viewer.list(list).stream().map(item -> item.get("id").asText()).toList()
              : List.of());
    }
    if (seesAircraft) {
      try (LiveClient feed = LiveClient.open(viewer, "")) {
        Wait.soon().until(() -> feed.messages.size() > 1);
        seen.append(feed.messages);
      }
    }
    for (Map.Entry<String, JsonNode> route : OpenApi.operations(OpenApi.BUILT).entrySet()) {
      for (String path :
          route.getKey().startsWith("GET ")
              ? paths(route.getKey().substring(4), route.getValue(), ids)
              : List.<String>of()) {
        Response response = viewer.send("GET", path, null);
        assertThat(response.statusCode()).as(path).isLessThan(500);
        seen.append(response.headers()).append(Office.text(response.asByteArray()));
      }
    }
    return seen.toString();
  }

  private static List<String> paths(
      String route, JsonNode operation, Map<String, List<String>> ids) {
    List<String> about =
        route.contains("{") ? ids.get(route.replaceFirst("/\\{.*", "")) : List.of("");
    if (about == null) {
      assertThat(route).as("a route that is not crawled").matches("/(map|areas|radio)/.*");
      return List.of();
    }
    List<String> queries =
        switch (route) {
          case "/replay", "/statistics" ->
              List.of("from=2024-04-01T00:00:00Z&to=2024-06-01T00:00:00Z");
          case "/reports/monthly" -> List.of("month=2024-05", "seconds=1");
          case "/flights" -> List.of("seconds=1", "near=131,33.75&radiusM=50000");
          default -> List.of("seconds=1");
        };
    List<String> formats = new ArrayList<>(List.of(""));
    operation
        .path("parameters")
        .valueStream()
        .filter(parameter -> parameter.get("name").asText().equals("format"))
        .flatMap(parameter -> parameter.at("/schema/enum").valueStream().map(JsonNode::asText))
        .filter(format -> !format.equals("json"))
        .forEach(format -> formats.add("&format=" + format));
    return about.stream()
        .flatMap(
            id ->
                queries.stream()
                    .flatMap(
                        query ->
                            formats.stream()
                                .map(format -> route.replace("{id}", id) + "?" + query + format)))
        .toList();
  }

  private String logs() throws IOException {
    StringBuilder all = new StringBuilder();
    for (File log : sorami.root.resolve("logs").toFile().listFiles()) {
      all.append(new String(Files.readAllBytes(log.toPath()), UTF_8));
    }
    return all.toString();
  }
}
