package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.maps.TileServer;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Wait;

/** Terrain, maps and named places, through the API and the command line. */
class GroundAndPlaceTest {
  private static final LatLon ISLAND = new LatLon(28.3, 129.4);
  private static final String BOX = "129.399,28.299,129.401,28.301";

  private final Instance sorami = Instance.shared();
  private final Api admin = sorami.admin();

  @AfterEach
  void removeWhatWasLoaded() {
    for (String list : List.of("/areas", "/place-lists")) {
      admin.list(list).forEach(item -> admin.delete(list + "/" + item.get("id").asText()));
    }
  }

  private static List<String> found(Api viewer, String typed) {
    return viewer.list("/gazetteer?q=" + URLEncoder.encode(typed, UTF_8)).stream()
        .map(place -> place.get("name").asText())
        .toList();
  }

  private List<String> states() {
    return admin.list("/areas").stream().map(set -> set.get("state").asText()).toList();
  }

  @Test
  void anAreaPreparedElsewhereIsCarriedInAndGivesEveryFlightItsHeight() throws Exception {
    Path file = Cli.SCRATCH.resolve(Instance.unique("carried") + ".area");
    try (TileServer tiles = new TileServer(230)) {
      List<Object> prepare =
          List.of(
              "area",
              "prepare",
              "--bbox",
              BOX,
              "--map-zoom",
              10,
              "--tile-server",
              tiles.url(),
              "--out",
              file);
      assertThat(Cli.run(prepare.toArray()))
          .matches(
              refused ->
                  refused.status() == 1
                      && refused.out().contains("2 map tiles")
                      && refused.err().contains("--accept-terms"));
      assertThat(tiles.asked).isEmpty();
      Cli.succeed(Stream.concat(Cli.SORAMI.stream(), prepare.stream()).toList(), "--accept-terms");
    }
    assertThat(Cli.succeed(Cli.SORAMI, "area", "load", "--data", sorami.root, file))
        .contains("ground", "map", "ready");
    Wait.soon().until(() -> states().equals(List.of("ready", "ready")));

    Api city =
        sorami.newAccount(
            sorami.addJurisdiction(sorami.newOrganisation(), ISLAND, 0.05), "observer");
    assertThat(city.send("GET", "/map/10/880/428", null).contentType()).isEqualTo("image/png");
    Drone drone = new Drone();
    try (GroundStation station = new GroundStation(sorami, ISLAND).start()) {
      station.keepHearing(drone.hovering(ISLAND, 300));
      Wait.soon()
          .until(
              () -> city.trackAt(ISLAND),
              track ->
                  track.path("heightAglM").asDouble() == 70 && !track.has("heightAglEstimated"));
      JsonNode flight =
          Wait.soon().until(() -> city.list("/flights"), flights -> !flights.isEmpty()).get(0);
      assertThat(city.fixes(flight))
          .allMatch(
              fix ->
                  fix.get("heightAglM").asDouble() == 70
                      && fix.get("groundMslM").asDouble() == 230);
      Map.of(
              "csv",
              ",70,,230",
              "geojson",
              "\"heightAglM\":70.0",
              "kml",
              "\"heightAglM\"><value>70 ",
              "gpx",
              "heightAglM>70<")
          .forEach(
              (format, height) ->
                  assertThat(
                          city.send(
                                  "GET",
                                  "/flights/"
                                      + flight.get("id").asText()
                                      + "/fixes?format="
                                      + format,
                                  null)
                              .asString())
                      .contains(height));
    }
  }

  @Test
  void theServerDownloadsAJurisdictionAndGoesOnWhereItWasRefused() throws Exception {
    String org = sorami.addJurisdiction(sorami.newOrganisation(), ISLAND, 0.001);
    try (TileServer tiles = new TileServer(230)) {
      tiles.status = path -> path.contains("dem_png/12/") ? 403 : 200;
      Map<String, Object> area =
          Map.of("org", org, "mapZoom", 10, "server", tiles.url(), "acceptTerms", true);
      JsonNode estimate = admin.expect(200, "POST", "/areas/estimate", area);
      String ground = admin.create("/areas", area).at("/items/0/id").asText();
      Wait.soon().until(() -> states().equals(List.of("ready", "refused")));
      tiles.status = path -> 200;
      admin.expect(200, "POST", "/areas/" + ground + "/resume", null);
      Wait.soon().until(() -> states().equals(List.of("ready", "ready")));
      assertThat(tiles.asked)
          .hasSize(estimate.get("groundTiles").asInt() + estimate.get("mapTiles").asInt() + 1);
    }
  }

  @Test
  void aFileLargerThanOtherRequestsMayBeIsTakenOnlyHere() throws Exception {
    byte[] srtm = new byte[2 * 3601 * 3601];
    Arrays.fill(srtm, (byte) 1);
    admin.upload(201, "/areas/import?name=N28E129.hgt", srtm);
    JsonNode path =
        admin.expect(
            200, "POST", "/radio/path", Map.of("stations", "28.3,129.4,10", "to", "28.31,129.4"));
    assertThat(path.get("profile").findValuesAsText("groundMslM"))
        .isNotEmpty()
        .containsOnly("257.0");
    admin.upload(413, "/aircraft/import", srtm);
    assertThat(
            admin.upload(400, "/areas/import?name=N28E129.hgt", new byte[100]).get("code").asText())
        .isEqualTo("map-damaged");
  }

  @Test
  void theSearchFindsOnlyWhatTheViewerMayKnow() throws Exception {
    String org = sorami.addJurisdiction(sorami.newOrganisation(), ISLAND, 0.05);
    Api city = sorami.newAccount(org, "observer");
    Api firm = sorami.newAccount(sorami.newOrganisation(), "operator");
    firm.create("/places", Map.of("type", "site", "name", "名瀬の倉庫", "lat", 30, "lon", 135));
    city.create(
        "/zones",
        Map.of(
            "name",
            "名瀬の訓練空域",
            "volumes",
            List.of(Map.of("geometry", Instance.square(ISLAND, 0.01)))));
    city.upload(
        201,
        "/place-lists/import",
        "名称,緯度,経度\r\n名瀬の要支援者宅,28.3,129.4".getBytes(Charset.forName("windows-31j")));
    String shared =
        admin
            .upload(201, "/place-lists/import", "名称,緯度,経度\n名瀬の港,28.31,129.41".getBytes(UTF_8))
            .at("/list/id")
            .asText();

    assertThat(found(city, "名瀬の")).containsExactlyInAnyOrder("名瀬の訓練空域", "名瀬の要支援者宅", "名瀬の港");
    assertThat(found(firm, "名瀬の")).containsExactlyInAnyOrder("名瀬の倉庫", "名瀬の港");
    assertThat(firm.get("/gazetteer/map?bbox=129.3,28.2,129.5,28.4").findValuesAsText("name"))
        .contains("名瀬の港")
        .doesNotContain("名瀬の要支援者宅");
    assertThat(found(firm, "北緯２８度１８分 東経１２９度２４分")).containsExactly("28.30000, 129.40000");
    assertThat(found(firm, "あまみ")).contains("奄美市");
    city.expect(404, "DELETE", "/place-lists/" + shared, null);

    admin.delete("/organisations/" + org);
    Wait.soon().until(() -> admin.list("/place-lists").size() == 1);
  }

  @Test
  void aJurisdictionIsPickedByNameAndWaitsForAnAdmin() throws Exception {
    Api city = sorami.newAccount(sorami.newOrganisation(), "observer");
    city.create(
        "/place-lists/import",
        Map.of(
            "type",
            "Feature",
            "properties",
            Map.of("N03_001", "鹿児島県", "N03_004", "大和村"),
            "geometry",
            Instance.square(ISLAND, 0.1)));
    Map<String, String> pick =
        Map.of(
            "type",
            "jurisdiction",
            "name",
            "村",
            "boundary",
            city.list("/gazetteer?kind=boundary&q=" + URLEncoder.encode("大和", UTF_8))
                .get(0)
                .get("boundary")
                .asText());
    JsonNode place = city.create("/places", pick);
    assertThat(place.get("confirmed").asBoolean()).isFalse();
    assertThat(place.get("geometry").toString()).contains("[129.3,28.2]", "[129.5,28.4]");
    sorami.as("city").expect(400, "POST", "/places", pick);
  }

  @Test
  void anEditedClaimCannotBeConfirmedUnreadAndAConfirmedOneCannotBeEdited() throws Exception {
    Api firm = sorami.newAccount(sorami.newOrganisation(), "operator");
    Map<String, Object> other =
        Map.of("name", "b", "transmitters", List.of(new Drone().transmitter()));
    String read =
        "/aircraft/"
            + firm.create(
                    "/aircraft",
                    Map.of("name", "a", "transmitters", List.of(new Drone().transmitter())))
                .get("id")
                .asText();
    sorami.as("operator-a").expect(404, "PUT", read, other);
    String edited = "/aircraft/" + firm.expect(200, "PUT", read, other).get("id").asText();
    admin.expect(404, "POST", read + "/confirm", null);
    admin.expect(200, "POST", edited + "/confirm", null);
    firm.expect(409, "PUT", edited, other);
    assertThat(firm.list("/aircraft"))
        .singleElement()
        .matches(aircraft -> aircraft.get("name").asText().equals("b"));
  }
}
