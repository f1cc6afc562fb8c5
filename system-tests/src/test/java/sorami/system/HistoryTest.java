package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Wait;

class HistoryTest {
  private static final LatLon HERE = new LatLon(35.1, 135.1);
  private static final Instant START = Instant.parse("2025-03-01T01:00:00Z");

  private static final List<String> STATIONS = List.of("north", "south", "west");

  private final Instance sorami = Instance.shared();

  @Test
  void threeOverlappingStationsLeaveEachFixOnceHoweverOftenTheySend() throws Exception {
    List<String> truth =
        Cli.table(Cli.recording("three-stations/truth.csv")).stream()
            .filter(row -> !row.get("heard_by").equals("0"))
            .map(
                row ->
                    "uhf:%s %s %s %s %s"
                        .formatted(
                            row.get("nodeid"),
                            row.get("time_utc"),
                            Double.valueOf(row.get("lat")),
                            Double.valueOf(row.get("lon")),
                            row.get("heard_by")))
            .sorted()
            .toList();
    assertThat(truth).hasSize(2047);
    Map<String, Path> logs = new HashMap<>();
    STATIONS.forEach(name -> logs.put(name, Cli.recording("three-stations/" + name + ".csv")));
    assertEachFixIsKeptOnce(
        IntStream.rangeClosed(101, 120).mapToObj(id -> new Drone(id, Kind.MULTIROTOR)).toList(),
        logs,
        truth);
  }

  @Test
  void soDoThreeStationsThatEachMissBurstsAtRandomAcrossMidnight() throws Exception {
    Random random = new Random(3);
    List<Drone> drones = Stream.generate(Drone::new).limit(20).toList();
    Map<String, StringBuilder> rows = new HashMap<>();
    List<String> truth = new ArrayList<>();
    for (int second = 0; second < 40; second++) {
      Instant time = Instant.parse("2026-05-31T23:59:40Z").plusSeconds(second);
      for (int n = 0; n < drones.size(); n++) {
        LatLon at = new LatLon((37_630_000 + 1000 * n) / 1e6, (140_980_000 + 113 * second) / 1e6);
        List<String> heardBy = STATIONS.stream().filter(name -> random.nextInt(10) < 6).toList();
        for (String name : heardBy) {
          rows.computeIfAbsent(name, key -> new StringBuilder())
              .append(drones.get(n).row(time, at));
        }
        if (!heardBy.isEmpty()) {
          truth.add(
              "%s %s %s %s %s"
                  .formatted(
                      drones.get(n).transmitter(), time, at.lat(), at.lon(), heardBy.size()));
        }
      }
    }
    Map<String, Path> logs = new HashMap<>();
    for (String name : STATIONS) {
      logs.put(name, Cli.file(name + ".csv", rows.get(name).toString().getBytes(UTF_8)));
    }
    assertEachFixIsKeptOnce(drones, logs, truth.stream().sorted().toList());
  }

  private void assertEachFixIsKeptOnce(
      List<Drone> drones, Map<String, Path> logs, List<String> truth) throws Exception {
    String org = sorami.newOrganisation();
    drones.forEach(drone -> sorami.register(org, "drone " + drone.id(), drone.transmitter()));
    Api owner = sorami.newAccount(org, "operator");
    Supplier<List<String>> history =
        () ->
            owner.list("/flights?to=2026-06-02T00:00:00Z").stream()
                .flatMap(flight -> owner.fixes(flight).stream())
                .map(
                    fix ->
                        "%s %s %s %s %s"
                            .formatted(
                                fix.get("transmitter").asText(),
                                fix.get("time").asText(),
                                fix.get("lat"),
                                fix.get("lon"),
                                fix.get("heardBy")))
                .sorted()
                .toList();
    Map<String, GroundStation> stations = new HashMap<>();
    for (String name : STATIONS) {
      stations.put(name, new GroundStation(sorami, new LatLon(37.63, 140.98)));
      stations.get(name).upload("log", logs.get(name));
    }
    Wait.soon().untilAsserted(() -> assertThat(history.get()).isEqualTo(truth));
    List<JsonNode> flights = owner.list("/flights");
    assertThat(flights).hasSize(20);

    for (Map.Entry<String, GroundStation> station : stations.entrySet()) {
      station.getValue().upload("log", logs.get(station.getKey()));
    }
    // A later fix of each transmitter follows the repeats through its partition.
    Instant later = Instant.parse("2026-06-03T00:00:00Z");
    stations
        .get("north")
        .uploadLog(
            drones.stream().map(drone -> drone.row(later, HERE)).collect(Collectors.joining()));
    Wait.soon().until(() -> owner.list("/flights").size() == 40);
    assertThat(history.get()).isEqualTo(truth);
    assertThat(owner.list("/flights?to=2026-06-02T00:00:00Z&limit=3")).isEqualTo(flights);
    assertThat(owner.list("/tracks")).isEmpty();
  }

  @Test
  void aBurstReadFromAFrameAndFromALogIsOneFix() throws Exception {
    Drone drone = new Drone();
    sorami.register("alpha", "both", drone.transmitter());
    Instant time = Instant.now().minusSeconds(600).truncatedTo(ChronoUnit.SECONDS);
    LatLon at = new LatLon(35.1234565, 135.1234565);
    new GroundStation(sorami, HERE).upload("frame", Cli.file("frames", drone.frame(time, at)));
    new GroundStation(sorami, HERE).uploadLog(drone.row(time, at));
    Wait.soon()
        .untilAsserted(
            () ->
                assertThat(sorami.as("operator-a").fixesOf(drone.transmitter()))
                    .extracting(fix -> fix.get("time").asText(), fix -> fix.get("heardBy").asInt())
                    .containsExactly(tuple(time.toString(), 2)));
  }

  @Test
  void lateFixesJoinTwoFlightsAndALateRegistrationTakesOverOnlyItsPeriod() throws Exception {
    Drone drone = new Drone();
    GroundStation station = new GroundStation(sorami, HERE);
    Api owner = sorami.as("operator-a");
    String flights = "/flights?transmitter=" + drone.transmitter();
    station.uploadLog(drone.rows(START, HERE, 10) + drone.rows(START.plusSeconds(200), HERE, 10));
    sorami
        .admin()
        .create(
            "/aircraft",
            Map.of(
                "org",
                "alpha",
                "name",
                "late",
                "transmitters",
                List.of(drone.transmitter()),
                "ownedSince",
                START.plusSeconds(4).toString()));
    Wait.soon().until(() -> owner.list(flights).size() == 2);

    station.uploadLog(drone.rows(START.plusSeconds(100), HERE, 1));
    Wait.soon()
        .untilAsserted(
            () ->
                assertThat(owner.list(flights))
                    .extracting(
                        flight -> flight.get("start").asText(),
                        flight -> flight.get("end").asText())
                    .containsExactly(tuple("2025-03-01T01:00:04Z", "2025-03-01T01:03:29Z")));
    String fixes = "/flights/" + owner.list(flights).get(0).get("id").asText() + "/fixes";
    assertThat(owner.list(fixes + "?limit=4")).hasSize(17).isEqualTo(owner.list(fixes));
  }

  @ParameterizedTest
  @ValueSource(strings = {"<img src=x onerror=alert(1)>", "=1+1", "髙橋, \"一号\""})
  void everyDownloadCarriesTheNameAsText(String name) throws Exception {
    Drone drone = new Drone();
    Api owner = sorami.as("operator-a");
    sorami.register("alpha", name, drone.transmitter());
    LatLon southWest = new LatLon(-33.5, -70.5);
    new GroundStation(sorami, southWest).uploadLog(drone.rows(START, southWest, 3));
    Wait.soon().until(() -> owner.fixesOf(drone.transmitter()).size() == 3);
    String path =
        "/flights/"
            + owner.list("/flights?transmitter=" + drone.transmitter()).get(0).get("id").asText()
            + "/fixes?format=";

    String csv = new String(owner.request().get(path + "csv").asByteArray(), UTF_8);
    assertThat(csv).startsWith("\uFEFFtime,lat,lon,");
    List<CSVRecord> rows = Cli.table(Cli.file("flight.csv", csv.substring(1).getBytes(UTF_8)));
    assertThat(rows).hasSize(3);
    assertThat(rows.get(0).toMap())
        .containsEntry("time", "2025-03-01T10:00:00+09:00")
        .containsEntry("lat", "-33.5")
        .containsEntry("name", name.startsWith("=") ? "'" + name : name);

    JsonNode point = owner.get(path + "geojson").at("/features/0");
    assertThat(point.at("/properties/name").asText()).isEqualTo(name);
    assertThat(point.at("/geometry/coordinates").toString()).isEqualTo("[-70.5,-33.5]");

    for (String format : List.of("kml", "gpx")) {
      Document xml =
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .parse(owner.request().get(path + format).asInputStream());
      assertThat(xml.getElementsByTagName("name").item(0).getTextContent()).isEqualTo(name);
      assertThat(xml.getDocumentElement().getTextContent())
          .contains(format.equals("kml") ? "-70.5,-33.5,80" : "2025-03-01T01:00:02Z");
    }
  }
}
