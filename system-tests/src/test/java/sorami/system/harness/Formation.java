package sorami.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sorami.core.geo.LatLon;

/**
 * Steady load for a fault to strike: drones flying east in rows, heard by two stations. The first
 * two belong to an organisation of their own and fly so close that they are in lasting conflict.
 */
public final class Formation implements AutoCloseable {
  private static final int DRONES = 200;

  public final Api owner;

  private final Instance sorami;
  private final LatLon at;
  private final String org;
  private final List<Drone> drones = Stream.generate(Drone::new).limit(DRONES).toList();
  private final List<Instant> sent = new CopyOnWriteArrayList<>();
  private final GroundStation first;
  private final GroundStation second;
  private final Runnable stop;

  public Formation(Instance sorami, LatLon at) throws Exception {
    this.sorami = sorami;
    this.at = at;
    org = sorami.newOrganisation();
    owner = sorami.newAccount(org, "operator");
    sorami.register(org, "lead", drones.get(0).transmitter());
    sorami.register(org, "wing", drones.get(1).transmitter());
    first = new GroundStation(sorami, at).start();
    second = new GroundStation(sorami, at).start();
    Instant start = Instant.now();
    stop =
        first.keepHearing(
            now -> {
              LatLon lead = at.moved(90, 10.0 * (now.getEpochSecond() - start.getEpochSecond()));
              ByteArrayOutputStream frames = new ByteArrayOutputStream();
              for (int n = 0; n < DRONES; n++) {
                frames.writeBytes(
                    drones.get(n).frame(now, lead.moved(0, n < 2 ? 20 * n : 1500 + 150 * n)));
              }
              sent.add(now);
              second.hear(frames.toByteArray());
              return frames.toByteArray();
            });
    awaitLive(owner);
    Wait.soon().until(() -> !conflicts(owner).isEmpty());
  }

  /** Waits until a viewer is shown both of the pair with a fix that was sent after this call. */
  public void awaitLive(Api viewer) {
    Instant since = Instant.now();
    Wait.soon()
        .pollInterval(Duration.ofMillis(200))
        .ignoreExceptions()
        .until(
            () ->
                pair(viewer).stream()
                        .filter(track -> Instant.parse(track.get("time").asText()).isAfter(since))
                        .count()
                    == 2);
  }

  /** Once they are under way, the owner also sees the nearer of the others. */
  public List<JsonNode> pair(Api viewer) {
    return viewer.list("/tracks").stream().filter(track -> track.has("identity")).toList();
  }

  public List<JsonNode> conflicts(Api viewer) {
    return viewer.list("/alerts").stream()
        .filter(alert -> alert.get("type").asText().equals("conflict"))
        .sorted(Comparator.comparing(alert -> Instant.parse(alert.get("raisedAt").asText())))
        .toList();
  }

  /**
   * The pair has one active alert, and never had two at once. An outage may have ended an earlier
   * one.
   */
  public void assertNoAlertIsDoubled() {
    Wait.soon()
        .untilAsserted(
            () -> {
              List<JsonNode> alerts = conflicts(owner);
              assertThat(alerts).filteredOn(alert -> !alert.has("clearedAt")).hasSize(1);
              for (int n = 1; n < alerts.size(); n++) {
                assertThat(alerts.get(n - 1).has("clearedAt")).as(alerts.toString()).isTrue();
                assertThat(Instant.parse(alerts.get(n - 1).get("clearedAt").asText()))
                    .isBeforeOrEqualTo(Instant.parse(alerts.get(n).get("raisedAt").asText()));
              }
            });
  }

  /** Two more of the owner's drones meet, and the owner is told. */
  public void assertANewConflictIsRaised() {
    String name = Instance.unique("newcomer");
    List<Runnable> stops = new ArrayList<>();
    for (Drone drone : List.of(new Drone(), new Drone())) {
      sorami.register(org, name, drone.transmitter());
      stops.add(first.keepHearing(now -> drone.circling(now, at.moved(180, 3000))));
    }
    Wait.soon().until(() -> conflicts(owner).toString().contains(name));
    stops.forEach(Runnable::run);
  }

  /**
   * Stops sending, and waits until history has each fix that was sent, once, from both stations.
   */
  public void assertHistoryIsWhatWasSent() {
    stop.run();
    String own =
        drones.stream()
            .map(Drone::transmitter)
            .collect(Collectors.joining("','", "transmitter in ('", "')"));
    Wait.soon()
        .ignoreExceptions()
        .untilAsserted(
            () ->
                assertThat(
                        new Database(sorami)
                            .heardBy(own).stream()
                                .collect(Collectors.groupingBy(List::size, Collectors.counting())))
                    .as("fixes by their number of stations")
                    .isEqualTo(Map.of(2, (long) DRONES * sent.size())));
    assertThat(owner.fixesOf(drones.get(0).transmitter()))
        .extracting(fix -> Instant.parse(fix.get("time").asText()))
        .isEqualTo(sent);
  }

  @Override
  public void close() {
    first.close();
    second.close();
  }
}
