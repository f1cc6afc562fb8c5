package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Broker;
import sorami.system.harness.Cli;
import sorami.system.harness.Database;
import sorami.system.harness.Drone;
import sorami.system.harness.Formation;
import sorami.system.harness.Instance;
import sorami.system.harness.LiveClient;
import sorami.system.harness.Metrics;
import sorami.system.harness.Replica;
import sorami.system.harness.Wait;

/** More partitions and more replicas. */
class ScaleOutTest {
  private static final String ROWS_READ = "sorami_registry_rows_read_total";

  @Test
  void aChangeOrALogOutMakesAReplicaReadOnlyItsOwnRows() throws Exception {
    Instance sorami = Instance.shared();
    String org = sorami.newOrganisation();
    Api owner = sorami.newAccount(org, "operator");
    for (int n = 0; n < 20; n++) {
      sorami.register(org, "old", new Drone().transmitter());
    }
    double before = Metrics.sum(sorami.port, ROWS_READ);

    Database database = new Database(sorami);
    database.run(
        "insert into ended_login (id, ended_at) values ('%s', now())"
            .formatted(Instance.unique("login")));
    database.run(
        "update aircraft set name = 'new' where id = (select id from aircraft where org = '%s' limit 1)"
            .formatted(org));

    Wait.soon().until(() -> Metrics.sum(sorami.port, ROWS_READ) >= before + 2);
    assertThat(Metrics.sum(sorami.port, ROWS_READ) - before).isLessThan(10);
    assertThat(owner.list("/aircraft"))
        .extracting(aircraft -> aircraft.get("name").asText())
        .containsOnlyOnce("new")
        .hasSize(20);
  }

  @Test
  @Tag("slow")
  void partitionsAreRaisedUnderLoadAndThreeReplicasThenShareTheWork() throws Exception {
    try (Instance sorami = new Instance("scaled", "demo", "--no-traffic").start();
        Formation load = new Formation(sorami, new LatLon(30.1, 128.1));
        LiveClient feed = LiveClient.open(load.owner, "")) {
      List<JsonNode> ids = load.pair(load.owner).stream().map(track -> track.get("id")).toList();
      Instant raised = Instant.now();

      assertThat(Cli.succeed(Cli.SORAMI, "partitions", 5, "--data", sorami.root)).contains("5");
      assertThat(Cli.run(Cli.command("partitions", 4, "--data", sorami.root)).err())
          .contains("has 5 partitions");
      try (Admin admin = new Broker(sorami).admin()) {
        assertThat(
                admin
                    .describeTopics(admin.listTopics().names().get())
                    .allTopicNames()
                    .get()
                    .values())
            .allMatch(topic -> topic.partitions().size() == 5);
      }

      try (Replica second = Replica.ofTracking(sorami);
          Replica third = Replica.ofTracking(sorami)) {
        for (String work : List.of("sorami_fusion_tracks_total", "sorami_history_fixes_total")) {
          for (int port : List.of(second.port, third.port, sorami.port)) {
            double before = Metrics.sum(port, work);
            Wait.soon().until(() -> Metrics.sum(port, work) > before + 200);
          }
        }
        Api far = third.as(load.owner);
        load.awaitLive(far);
        assertThat(load.pair(far))
            .extracting(track -> track.get("id"))
            .containsExactlyInAnyOrderElementsOf(ids);
        assertThat(feed.messages.stream().flatMap(message -> message.path("tracks").valueStream()))
            .filteredOn(track -> track.has("identity"))
            .extracting(track -> track.get("id"))
            .hasSameElementsAs(ids);
        load.assertNoAlertIsDoubled();
        load.assertHistoryIsWhatWasSent();
        // A flight's label is made of the time at which its track began.
        assertThat(
                new Database(sorami)
                    .run("select count(*) from flight where track_start >= '%s'".formatted(raised)))
            .isEqualTo("0");
      }
    }
  }
}
