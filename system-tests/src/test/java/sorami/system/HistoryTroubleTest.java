package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.core.wire.Topics;
import sorami.standalone.parts.Postgres;
import sorami.standalone.parts.Services;
import sorami.system.harness.Broker;
import sorami.system.harness.Cli;
import sorami.system.harness.Database;
import sorami.system.harness.Drone;
import sorami.system.harness.Formation;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Metrics;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

@Tag("slow")
class HistoryTroubleTest {
  private final Instance sorami = Instance.shared();
  private final Database database = new Database(sorami);

  @Test
  void whenHistoryCannotWriteEveryoneIsToldAndNothingIsLost() throws Exception {
    try (Formation load = new Formation(sorami, new LatLon(28.9, 124.1));
        Screen admin = new Screen().logIn(sorami, "admin").go("system");
        Screen operator = new Screen("ja-JP", 1360, 820).logIn(sorami, load.owner.user())) {
      database.run("revoke insert on open_stretch from sorami");
      try {
        operator.shows("[role=alert]", "履歴の保存が遅れています");
        operator.shows(".track", "飛行中");
        operator.shoot("history-notice");
        admin.shows("tr:has-text('History')", "Not working");
        Wait.soon().until(() -> sorami.admin().get("/system").path("historyDelayS").asDouble() > 8);
        admin.shoot("system");
        assertThat(Metrics.sum(sorami.port, "sorami_part_up{part=\"history\"")).isZero();
        assertThat(Metrics.sum(sorami.port, "sorami_part_up")).isEqualTo(6);
        assertThat(Metrics.sum(sorami.port, "sorami_history_delay_seconds")).isGreaterThan(8);
        load.assertANewConflictIsRaised();
      } finally {
        database.run("grant insert on open_stretch to sorami");
      }
      load.assertHistoryIsWhatWasSent();
      Wait.soon().until(() -> operator.page.locator(".notice").count() == 0);
    }
  }

  @Test
  void aFixThatTheDatabaseCanNeverHoldIsSetAsideAndItsBatchIsWritten() throws Exception {
    Drone drone = new Drone();
    long unreadable = sorami.admin().get("/system").get("unreadableRecords").asLong();
    try (Producer<byte[], byte[]> kafka = new Broker(sorami).producer()) {
      for (int second = 0; second < 5; second++) {
        Fix.Builder fix =
            Fix.newBuilder()
                .setTransmitter(drone.transmitter())
                .setTimeMs(1_700_000_000_000L + 1000L * second);
        fix.getHearingBuilder().setStation("north");
        fix.getPositionBuilder().setLat(28.5).setLon(124.5).setCallSign(second == 2 ? "\0" : "JA");
        assertThat(
                kafka.send(
                    new ProducerRecord<>(Topics.HISTORY, 0, null, fix.build().toByteArray())))
            .isNotNull();
      }
    }
    Wait.soon().until(() -> database.fixesOf(drone.transmitter()) == 4);
    Wait.soon()
        .until(
            () ->
                sorami.admin().get("/system").get("unreadableRecords").asLong() == unreadable + 1);
  }

  @Test
  void theSystemPageAndTheMetricsHaveTheDiskAndTheLastBackup() throws Exception {
    Instant before = Instant.now().minusSeconds(1);
    Cli.succeed(
        Cli.SORAMI,
        "backup",
        Cli.SCRATCH.resolve(Instance.unique("backup") + ".zip"),
        "--data",
        sorami.root);
    Wait.soon()
        .until(
            () ->
                Metrics.sum(sorami.port, "sorami_last_backup_timestamp_seconds")
                    >= before.getEpochSecond());

    JsonNode report = sorami.admin().get("/system");
    assertThat(Instant.parse(report.get("lastBackupAt").asText())).isAfter(before);
    assertThat(report.get("disks"))
        .hasSize(2)
        .allSatisfy(
            disk ->
                assertThat(disk.get("freeBytes").asLong())
                    .isCloseTo(sorami.root.toFile().getUsableSpace(), within(2_000_000_000L)));

    String rules = Files.readString(Cli.CHECKOUT.resolve("helm/sorami/templates/alert-rules.yaml"));
    List<String> watched =
        Pattern.compile("sorami_[a-z_]+").matcher(rules).results().map(MatchResult::group).toList();
    assertThat(Metrics.text(sorami.port)).contains(watched);
  }

  @Test
  void lateFixesThatWaitForTheirReviewOutliveARestart() throws Exception {
    LatLon at = new LatLon(28.7, 124.7);
    Drone drone = new Drone();
    sorami.register("alpha", "late", drone.transmitter());
    Instant start = Instant.parse("2024-04-04T00:00:00Z");
    String rows =
        drone.rows(start, at, 10)
            + drone.row(start.plusSeconds(10), at.moved(0, 9000))
            + drone.rows(start.plusSeconds(11), at.moved(90, 110), 10);
    Callable<List<JsonNode>> fixes = () -> sorami.as("operator-a").fixesOf(drone.transmitter());
    // The reviewer cannot finish while its marks are refused.
    database.run(
        "alter table open_stretch add constraint unmarked check (position('impossible-jump' in data) = 0) not valid");
    try {
      new GroundStation(sorami, at).uploadLog(rows);
      Wait.soon().until(fixes, all -> all.size() == 21);
      sorami.killAndAwaitRestart("tracking-service");
    } finally {
      database.run("alter table open_stretch drop constraint unmarked");
    }
    Wait.patiently().ignoreExceptions().until(() -> Services.isReady(sorami.port));
    Wait.soon().until(fixes, all -> all.get(10).has("rejected"));
  }

  @Test
  void theServerEndsAStatementThatWaitsTooLong() throws Exception {
    String waiting =
        "select count(*) from pg_stat_activity where usename = 'sorami' and wait_event_type = 'Lock' and query_start < now() - interval '%d s'";
    try (Connection blocker = Postgres.connect(sorami.data(), Postgres.DATABASE);
        Statement sql = blocker.createStatement()) {
      sql.execute("begin; lock table backup");
      Wait.patiently().until(() -> database.run(waiting.formatted(50)).equals("1"));
      Wait.soon().until(() -> database.run(waiting.formatted(50)).equals("0"));
    }
  }
}
