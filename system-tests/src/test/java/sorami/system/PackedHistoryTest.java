package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Database;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Metrics;
import sorami.system.harness.Wait;

/** How history is stored, and how what earlier versions stored comes to be so. */
class PackedHistoryTest {
  private static final String MONTHS_LEFT = "sorami_history_unpacked_months";

  private final Instance sorami = Instance.shared();
  private final Database database = new Database(sorami);

  /** A winding flight with the noise of GNSS in every field, and fading in its signal. */
  private static String log(Drone drone, Instant start, LatLon from, int seconds, int station) {
    Random air = new Random(drone.id() % 100);
    Random fading = new Random(station);
    StringBuilder rows = new StringBuilder();
    LatLon at = from;
    double courseDeg = 0;
    for (int second = 0; second < seconds; second++) {
      courseDeg += air.nextGaussian(2, 8);
      at = at.moved(courseDeg, air.nextGaussian(10, 1));
      rows.append(
          drone
              .row(start.plusSeconds(second), at.moved(air.nextInt(360), air.nextGaussian()))
              .replace(
                  ",36,90,80,",
                  ",%d,%d,%d,"
                      .formatted(
                          air.nextInt(33, 40),
                          Math.floorMod(Math.round(courseDeg), 360),
                          air.nextInt(78, 83)))
              .replace(",77\n", "," + fading.nextInt(70, 90) + "\n"));
    }
    return rows.toString();
  }

  @Test
  @Tag("slow")
  void noisyFlightsHeardByThreeStationsTakeUnderFortyBytesAFix() throws Exception {
    LatLon at = new LatLon(26.2, 133.1);
    Instant start = Instant.parse("2016-02-10T01:03:20Z");
    List<Drone> drones = Stream.generate(Drone::new).limit(40).toList();
    for (int station = 0; station < 3; station++) {
      StringBuilder rows = new StringBuilder();
      for (Drone drone : drones) {
        rows.append(log(drone, start, at, 1200, station));
      }
      new GroundStation(sorami, at).uploadLog(rows.toString());
    }
    String month = "first_time between '2016-02-01' and '2016-03-01'";
    Wait.patiently()
        .untilAsserted(
            () ->
                assertThat(
                        database.heardBy(month).stream()
                            .filter(stations -> stations.size() == 3)
                            .count())
                    .isEqualTo(48_000));
    Wait.patiently().until(() -> database.run("select 1 from open_stretch where " + month) == null);

    // Each log rewrote what the last had left, and a table in use fills that room again.
    database.run("vacuum full stretch_2016_02");
    long bytes = Long.parseLong(database.run("select pg_total_relation_size('stretch_2016_02')"));
    System.out.printf("A noisy fix took %.1f bytes%n", bytes / 48_000.0);
    assertThat(bytes).isLessThanOrEqualTo(40 * 48_000);
  }

  @Test
  void lateFixesAndCopiesMergeIntoSealedStretches() throws Exception {
    LatLon at = new LatLon(26.2, 134.1);
    Instant start = Instant.parse("2016-03-31T23:55:00Z");
    Drone drone = new Drone();
    String org = sorami.newOrganisation();
    sorami.register(org, "late", drone.transmitter());
    Api owner = sorami.newAccount(org, "operator");
    List<String> rows = drone.rows(start, at, 600).lines().toList();
    for (int every : List.of(2, 3)) {
      new GroundStation(sorami, at)
          .uploadLog(
              IntStream.range(0, 600)
                  .filter(n -> n % every == 0)
                  .mapToObj(n -> rows.get(n) + "\n")
                  .collect(Collectors.joining()));
      Wait.soon().until(() -> database.fixesOf(drone.transmitter()) >= (every == 2 ? 300 : 400));
    }

    List<String> wanted =
        IntStream.range(0, 600)
            .filter(n -> n % 2 == 0 || n % 3 == 0)
            .mapToObj(n -> start.plusSeconds(n) + " " + (n % 6 == 0 ? 2 : 1))
            .toList();
    Wait.soon()
        .untilAsserted(
            () ->
                assertThat(owner.fixesOf(drone.transmitter()))
                    .extracting(fix -> fix.get("time").asText() + " " + fix.get("heardBy"))
                    .isEqualTo(wanted));
  }

  @Test
  @Tag("slow")
  void oldRowsArePackedThroughKillsAndReadTheSameThroughout() throws Exception {
    String org = sorami.newOrganisation();
    String aircraft = sorami.register(org, "old", "uhf:610000150");
    Api owner = sorami.newAccount(org, "operator");
    sorami.signalChild("tracking-service", "STOP");
    try {
      database.run("select ensure_fix_partition('2016-05-01')");
      database.run(
          """
          insert into fix (transmitter, time, lat_e7, lon_e7, alt_msl_m, speed_mps, kind, untimed, stations, rssi_dbm, hops)
          select 'uhf:' || 610000000 + n, timestamptz '2016-05-02 00:00Z' + s * interval '1 s', 262000000 + s * 900, 1351000000,
                 80 + s % 7 / 10.0, case when s % 2 = 0 then 10 end, 1, false, '{a,b}', array[-60 - s % 30, null], '{1,2}'
          from generate_series(0, 299) n, generate_series(0, 999) s""");
      database.run(
          """
          insert into flight (subject, transmitters, kind, start_time, end_time, west, south, east, north)
          values ('%s', '{uhf:610000150}', 1, '2016-05-02 00:00Z', '2016-05-02 00:16:39Z', 135.1, 26.2, 135.1, 26.29)"""
              .formatted("aircraft:" + aircraft));
    } finally {
      sorami.signalChild("tracking-service", "CONT");
    }
    List<JsonNode> before = owner.fixesOf("uhf:610000150");
    assertThat(before).hasSize(1000);

    Wait.soon().until(() -> Metrics.sum(sorami.port, MONTHS_LEFT) > 0);

    for (String victim : List.of("tracking-service", "postgres")) {
      long left = unpacked();
      Wait.soon().pollInterval(Duration.ofMillis(50)).until(() -> unpacked() < left);
      sorami.killAndAwaitRestart(victim);
      Wait.soon()
          .ignoreExceptions()
          .untilAsserted(() -> assertThat(unpacked()).as("killed in the middle").isPositive());
      Wait.soon()
          .ignoreExceptions()
          .untilAsserted(() -> assertThat(owner.fixesOf("uhf:610000150")).isEqualTo(before));
    }

    Wait.patiently().until(() -> database.run("select to_regclass('fix_2016_05')") == null);
    Wait.soon().until(() -> Metrics.text(sorami.port).contains(MONTHS_LEFT + " 0.0"));
    assertThat(owner.fixesOf("uhf:610000150")).isEqualTo(before);
    assertThat(
            database.heardBy("transmitter like 'uhf:610000___'").stream()
                .collect(Collectors.groupingBy(stations -> stations, Collectors.counting())))
        .isEqualTo(Map.of(List.of("a", "b"), 300_000L));
  }

  private long unpacked() throws SQLException {
    return Long.parseLong(database.run("select count(*) from fix"));
  }
}
