package sorami.system;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.geo.LatLon;
import sorami.standalone.data.Ports;
import sorami.system.harness.Api;
import sorami.system.harness.Database;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Wait;

/** A station is trusted only for what it could have heard, and only while an admin trusts it. */
class BadStationTest {
  private final Instance sorami = Instance.shared();
  private final Api admin = sorami.admin();
  private final Instant past = Instant.now().truncatedTo(ChronoUnit.SECONDS).minusSeconds(7200);
  private final Drone drone = new Drone();

  private Api police(LatLon at) throws Exception {
    sorami.register(sorami.newOrganisation(), "Framed", drone.transmitter());
    return sorami.newAccount(
        sorami.addJurisdiction(sorami.newOrganisation(), at, 0.05), "authority");
  }

  private static List<String> marks(Api viewer, JsonNode flight) {
    return viewer.fixes(flight).stream().map(fix -> fix.path("rejected").asText()).toList();
  }

  private static JsonNode flight(Api viewer, int fixes) {
    return Wait.soon()
        .until(
            () -> viewer.list("/flights"),
            found -> !found.isEmpty() && viewer.fixes(found.get(0)).size() == fixes)
        .get(0);
  }

  @Test
  void aLogFromOutOfRangeStaysMarkedUntilAStationInRangeBearsItOut() throws Exception {
    LatLon at = new LatLon(43.1, 142.1);
    Api police = police(at);
    new GroundStation(sorami, at.moved(180, 300_000)).uploadLog(drone.rows(past, at, 40));
    JsonNode flight = flight(police, 40);
    Wait.soon()
        .until(() -> new Database(sorami).run("select count(*) from review_queue").equals("0"));
    assertThat(marks(police, flight)).containsOnly("out-of-range");
    assertThat(police.identify(flight).get("evidence"))
        .isEqualTo(
            Api.parse(
                """
                {"fixes": 40, "stations": 0, "stationsLive": 0, "stationsFromFile": 0,
                 "doubtedStations": 1, "doubted": {"out-of-range": 40}}"""));
    assertThat(
            police
                .send("GET", "/flights/" + flight.get("id").asText() + "/fixes?format=gpx", null)
                .asString())
        .doesNotContain("trkpt");

    new GroundStation(sorami, at).uploadLog(drone.rows(past, at, 30));
    Wait.soon().until(() -> marks(police, flight).lastIndexOf("") == 29);
    assertThat(police.fixes(flight).get(0).get("heardBy").asInt()).isEqualTo(1);
    assertThat(police.identify(flight).get("evidence"))
        .isEqualTo(
            Api.parse(
                """
                {"fixes": 40, "stations": 1, "stationsLive": 0, "stationsFromFile": 1,
                 "doubtedStations": 1, "doubted": {"out-of-range": 10}}"""));
  }

  @Test
  void aStationsOwnWordOfItsPlaceCountsOnlyOnceItIsMobileAndOnlyFromThen() throws Exception {
    LatLon at = new LatLon(43.3, 142.3);
    Api police = police(at);
    int port = Ports.anyFree();
    try (GroundStation van = new GroundStation(sorami, at.moved(180, 300_000));
        DatagramSocket gnss = new DatagramSocket()) {
      van.start("--input", "frame=-", "--input", "nmea=udp:" + port)
          .keepHearing(
              now -> {
                sendPlace(gnss, port, now, "4318.000,N,14218.000,E");
                return drone.circling(now, at);
              });
      Wait.soon().until(() -> listed(van).path("reportedAwayM").asDouble() > 299_000);
      assertThat(listed(van).get("lat").asDouble()).isLessThan(41);
      assertThat(police.trackAt(at).path("suspect").asText()).isEqualTo("out-of-range");

      // History judges a fix when it stores it, which may be seconds after the map has shown it.
      Wait.soon().until(() -> !police.list("/flights").isEmpty());
      admin.expect(200, "PATCH", "/stations/" + van.id, Map.of("mobile", true));
      assertThat(admin.lastAudited("station-change").get("subject").asText()).contains(van.id);
      assertThat(listed(van).get("lat").asDouble()).isCloseTo(43.3, within(1e-6));
      Wait.soon().until(() -> !police.trackAt(at).has("suspect"));
      assertThat(marks(police, police.list("/flights").get(0)))
          .startsWith("out-of-range")
          .endsWith("");
      JsonNode evidence =
          police
              .create(
                  "/identifications", Map.of("track", police.trackAt(at).get("id"), "reason", "r"))
              .get("evidence");
      assertThat(evidence.get("stationsLive").asInt()).isEqualTo(1);
      assertThat(evidence.at("/doubted/out-of-range").asInt()).isPositive();

      // This comes late, from before any heartbeat, and only the agent can say where it was heard.
      Drone earlier = new Drone();
      sorami.register("alpha", "Earlier", earlier.transmitter());
      van.hear(earlier.frame(Instant.now().minusSeconds(600), at));
      assertThat(
              Wait.soon()
                  .until(
                      () -> sorami.as("operator-a").fixesOf(earlier.transmitter()),
                      all -> !all.isEmpty()))
          .noneMatch(fix -> fix.has("rejected"));

      van.close();
      van.uploadLog(drone.rows(past, at, 5));
      JsonNode before =
          Wait.soon().until(() -> police.list("/flights"), all -> all.size() == 3).get(2);
      assertThat(marks(police, before)).containsOnly("out-of-range");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStationOfAnEarlierVersionStaysMobileIfItReportsItsPlace(boolean reports) throws Exception {
    Database database = new Database(sorami);
    try (GroundStation station = new GroundStation(sorami, new LatLon(43.9, 142.9))) {
      database.run("update station set mobile = null where id = '" + station.id + "'");
      station.start("--input", (reports ? "nmea" : "frame") + "=udp:" + Ports.anyFree());
      Wait.soon()
          .until(
              () ->
                  database.run("select mobile from station where id = '" + station.id + "'")
                      != null);
      Wait.soon().until(() -> listed(station).get("mobile").asBoolean() == reports);
    }
  }

  private static void sendPlace(DatagramSocket gnss, int port, Instant now, String place) {
    String body =
        "GPRMC,%1$tH%1$tM%1$tS,A,%2$s,0.0,0.0,%1$td%1$tm%1$ty,,"
            .formatted(now.atZone(ZoneOffset.UTC), place);
    byte[] line =
        "$%s*%02X\r\n".formatted(body, body.chars().reduce(0, (a, b) -> a ^ b)).getBytes(US_ASCII);
    try {
      gnss.send(new DatagramPacket(line, line.length, InetAddress.getLoopbackAddress(), port));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonNode listed(GroundStation station) {
    return admin.list("/stations").stream()
        .filter(one -> one.get("id").asText().equals(station.id))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aStationThatWasEnrolledAgainElsewhereIsJudgedByWhereItStoodThen() throws Exception {
    LatLon at = new LatLon(43.5, 142.5);
    Api police = police(at);
    GroundStation station = new GroundStation(sorami, at.moved(180, 300_000));
    admin.delete("/stations/" + station.id);
    Map<String, Object> moved =
        Map.of(
            "id", station.id, "name", "n", "lat", at.lat(), "lon", at.lon(), "antennaHeightM", 2);
    Files.writeString(station.file, admin.create("/stations", moved).toString());
    station.uploadLog(drone.rows(past, at, 5));
    assertThat(marks(police, flight(police, 5))).containsOnly("out-of-range");
  }

  @Test
  void anAdminSetsAsideWhatAStationSentAndUndoesThat() throws Exception {
    LatLon at = new LatLon(43.7, 142.7);
    Api police = police(at);
    GroundStation liar = new GroundStation(sorami, at);
    Instant uploaded = Instant.now().minusSeconds(1);
    liar.uploadLog(drone.rows(past.minusSeconds(5), at, 40));
    JsonNode flight = flight(police, 40);
    admin.delete("/stations/" + liar.id);

    admin.refusal(
        400,
        "POST",
        "/set-aside-periods",
        Map.of("station", liar.id, "from", past.toString(), "to", past.toString()));
    JsonNode period =
        admin.create(
            "/set-aside-periods",
            Map.of("station", liar.id, "from", uploaded.toString(), "reason", "鍵の盗難"));
    assertThat(admin.lastAudited("station-set-aside").toString()).contains(liar.id, "鍵の盗難");
    assertThat(admin.list("/set-aside-periods")).contains(period);
    assertThat(marks(police, flight)).containsOnly("set-aside");
    assertThat(
            police
                .expect(
                    409,
                    "POST",
                    "/identifications",
                    Map.of("flight", flight.get("id"), "reason", "r"))
                .toString())
        .contains("flight-set-aside")
        .doesNotContain("Framed");

    admin.delete("/set-aside-periods/" + period.get("id").asText());
    assertThat(admin.lastAudited("station-set-aside-undoing").toString()).contains(liar.id);
    assertThat(marks(police, flight)).containsOnly("");

    // The true fixes lose to the forged ones, which began first, until those are set aside.
    new GroundStation(sorami, at).uploadLog(drone.rows(past, at.moved(0, 3000), 20));
    Wait.soon().until(() -> Collections.frequency(marks(police, flight), "impossible-jump") == 20);
    admin.create(
        "/set-aside-periods",
        Map.of(
            "station",
            liar.id,
            "from",
            past.minusSeconds(60).toString(),
            "until",
            past.plusSeconds(60).toString()));
    Wait.soon().until(() -> Collections.frequency(marks(police, flight), "") == 20);
    assertThat(police.identify(flight).at("/evidence/doubted"))
        .isEqualTo(Api.parse("{\"set-aside\": 40}"));
  }
}
