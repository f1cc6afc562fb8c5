package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Database;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Wait;

@Tag("slow")
class BrokerOutageTest {
  private final Instance sorami = Instance.shared();

  @Test
  void aMinuteWithoutTheBrokerAndAKillInTheMiddleLoseNothing() throws Exception {
    LatLon at = new LatLon(36.2, 136.2);
    List<Drone> drones = Stream.generate(Drone::new).limit(500).toList();
    Drone watched = drones.get(0);
    sorami.register("alpha", "outage", watched.transmitter());
    // A sender that is held up may send one second twice, which is one fix.
    Set<Instant> sent = new ConcurrentSkipListSet<>();
    Function<Instant, byte[]> sky =
        now -> {
          ByteArrayOutputStream frames = new ByteArrayOutputStream();
          drones.forEach(
              drone ->
                  frames.writeBytes(
                      drone.frame(now, at.moved(0, 400.0 * (drone.id() - watched.id())))));
          sent.add(now);
          return frames.toByteArray();
        };
    try (GroundStation station = new GroundStation(sorami, at).start()) {
      Runnable stop = station.keepHearing(sky);
      sorami.as("operator-a").trackAt(at);
      sorami.signalChild("kafka", "STOP");
      try {
        Thread.sleep(30_000);
        stop.run();
        Thread.sleep(1100);
        station.agent().destroyForcibly().waitFor();
        stop = station.start().keepHearing(sky);
        Thread.sleep(29_000);
        assertThat(sorami.as("operator-a").trackAt(at).get("state").asText()).isEqualTo("lost");
      } finally {
        sorami.signalChild("kafka", "CONT");
      }
      Wait.soon()
          .until(
              () -> sorami.as("operator-a").trackAt(at).get("state").asText().equals("airborne"));
      stop.run();

      String heard = "position('" + station.id + "' in data) > 0";
      Wait.soon()
          .untilAsserted(
              () ->
                  assertThat(
                          Collections.frequency(
                              new Database(sorami).heardBy(heard), List.of(station.id)))
                      .isEqualTo(500 * sent.size()));
      assertThat(sorami.as("operator-a").fixesOf(watched.transmitter()))
          .extracting(fix -> Instant.parse(fix.get("time").asText()))
          .containsExactlyElementsOf(sent);
    }
  }
}
