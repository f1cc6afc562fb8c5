package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.time.Instant;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.system.harness.Drone;
import sorami.system.harness.Formation;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Metrics;
import sorami.system.harness.Wait;

@Tag("slow")
class InventedIdsTest {
  private final Instance sorami = Instance.shared();

  @Test
  void aHundredThousandInventedIdsExpireAndPushNoRealTrackOut() throws Exception {
    LatLon at = new LatLon(30.1, 129.1);
    try (Formation load = new Formation(sorami, at);
        GroundStation liar = new GroundStation(sorami, at).start()) {
      double before = Metrics.sum(sorami.port, "sorami_tracks ");
      double most = before;
      for (int second = 0; second < 25; second++) {
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        for (int n = 0; n < 4000; n++) {
          frames.writeBytes(
              new Drone(4_000_000_000L + second * 4000L + n, Kind.MULTIROTOR)
                  .frame(Instant.now(), at.moved(180 + second, 5000 + n * 5)));
        }
        liar.hear(frames.toByteArray());
        Thread.sleep(1000);
        most = Math.max(most, Metrics.sum(sorami.port, "sorami_tracks "));
      }
      load.awaitLive(load.owner);
      assertThat(most - before)
          .as("two partitions of 6,000 transmitters")
          .isBetween(10_000.0, 12_000.0);
      Wait.patiently().until(() -> Metrics.sum(sorami.port, "sorami_tracks ") <= before);
      load.assertNoAlertIsDoubled();
      load.assertHistoryIsWhatWasSent();
    }
  }
}
