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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.standalone.data.Port;
import sorami.standalone.parts.Http;
import sorami.system.harness.Api;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.LiveClient;
import sorami.system.harness.Metrics;
import sorami.system.harness.OpenApi;
import sorami.system.harness.Wait;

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

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void noMarkerReachesAViewerWithNoRightToIt(int seed) throws Exception {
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

    try (GroundStation station = new GroundStation(sorami, centre).start()) {
      station.uploadLog(log.toString());
      for (Holding holding : holdings) {
        if (holding.current()) {
          LatLon at = centre.moved(random.nextInt(360), random.nextInt(400));
          station.keepHearing(now -> holding.drone().frame(now, at));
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

      for (Org viewer : orgs) {
        String seen = crawl(viewer.api());
        for (Holding holding : holdings) {
          check(viewer, holding, holdings, shares, seen, centre);
        }
      }
      String admin = crawl(sorami.admin());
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
    }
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

  /** Every readable route of the OpenAPI document, every download and the live feed. */
  private String crawl(Api viewer) {
    StringBuilder seen = new StringBuilder();
    List<String> paths = new ArrayList<>();
    OpenApi.endpoints(sorami).stream()
        .filter(route -> route.startsWith("GET ") && !route.contains("{"))
        .forEach(
            route ->
                paths.add(
                    route.substring(4)
                        + (route.matches(".*(replay|statistics)")
                            ? "?from=2024-04-01T00:00:00Z&to=2024-06-01T00:00:00Z"
                            : "?seconds=1")));
    if (LiveClient.status(viewer, "") == 101) {
      for (JsonNode flight : viewer.list("/flights")) {
        Stream.of("json", "csv", "geojson", "kml", "gpx")
            .forEach(
                format ->
                    paths.add("/flights/" + flight.get("id").asText() + "/fixes?format=" + format));
      }
      for (JsonNode track : viewer.list("/tracks")) {
        Stream.of("/trail", "/route")
            .forEach(part -> paths.add("/tracks/" + track.get("id").asText() + part));
      }
      try (LiveClient feed = LiveClient.open(viewer, "")) {
        Wait.soon().until(() -> feed.messages.size() > 1);
        seen.append(feed.messages);
      }
    }
    for (String path : paths) {
      Response response = viewer.send("GET", path, null);
      seen.append(response.headers()).append(new String(response.asByteArray(), UTF_8));
    }
    return seen.toString();
  }

  private String logs() throws IOException {
    StringBuilder all = new StringBuilder();
    for (File log : sorami.root.resolve("logs").toFile().listFiles()) {
      all.append(new String(Files.readAllBytes(log.toPath()), UTF_8));
    }
    return all.toString();
  }
}
