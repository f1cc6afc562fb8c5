package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Metrics;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

class ServerClockTest {
  private final Instance sorami = Instance.shared();

  @Test
  @Tag("slow")
  void aClockThatDisagreesWithTheBroadcastsIsShownToEveryone() throws Exception {
    LatLon at = new LatLon(32.2, 128.2);
    Drone drone = new Drone();
    try (GroundStation station = new GroundStation(sorami, at).start()) {
      station.keepHearing(now -> drone.frame(now.plusSeconds(300), at));

      JsonNode status =
          Wait.soon()
              .until(
                  () -> sorami.as("city").get("/status"),
                  now -> now.path("clockErrorMs").asLong() < -100_000);

      assertThat(status.get("clockErrorMs").asLong()).isBetween(-301_000L, -290_000L);
      assertThat(Metrics.sum(sorami.port, "sorami_clock_error_seconds")).isBetween(-301.0, -290.0);
      try (Screen screen = new Screen("ja-JP", 1360, 820).logIn(sorami, "operator-a")) {
        screen.shows(".clock", "秒遅れている");
        screen.shoot("clock-warning");
      }
      if (sorami.launcher() != null) {
        Wait.soon().until(() -> sorami.output().contains("behind the GNSS time"));
      }
    }
    Wait.soon().until(() -> !sorami.as("city").get("/status").has("clockErrorMs"));
  }
}
