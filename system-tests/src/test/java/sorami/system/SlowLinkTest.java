package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.LiveClient;
import sorami.system.harness.Metrics;
import sorami.system.harness.Screen;
import sorami.system.harness.SlowLink;
import sorami.system.harness.Wait;

@Tag("slow")
class SlowLinkTest {
  private final Instance sorami = Instance.shared();

  @Test
  void atHalfSpeedThePageWarnsAndNeverUnderstatesAnAge() throws Exception {
    LatLon at = new LatLon(33.3, 129.3);
    Drone drone = new Drone();
    String org = sorami.newOrganisation();
    Api owner = sorami.newAccount(org, "operator");
    sorami.register(org, "Climber", drone.transmitter());
    long startS = Instant.now().getEpochSecond();
    try (GroundStation station = new GroundStation(sorami, at).start();
        SlowLink link = new SlowLink(sorami.port);
        Screen screen = new Screen().logIn(sorami, owner.user())) {
      // It climbs a metre a second, so the height on the page tells how old its fix really is.
      station.keepHearing(
          now -> drone.frame(now, at, 100 + (int) (now.getEpochSecond() - startS), 0, 0));
      screen.page.navigate("http://localhost:" + link.port());
      screen.page.click(".track:has-text('Climber')");
      screen.shows(".track", "Flying");
      screen.shows(".details", "s ago");

      link.setHalfSpeed(true);
      boolean warned = false;
      for (long endMs = System.currentTimeMillis() + 24_000; System.currentTimeMillis() < endMs; ) {
        double nowS = System.currentTimeMillis() / 1000.0;
        String page = screen.page.innerText("body");
        double trueAgeS = nowS - startS - (number(page, "Height \\(MSL\\)\\s+(\\d+) m") - 100);
        assertThat(number(page, "(\\d+) s ago")).as(page).isGreaterThan(trueAgeS - 3.5);
        assertThat(trueAgeS).as("it reconnects, and does not fall further behind").isLessThan(10);
        if (!warned && screen.page.locator(".banner[role=alert]").count() > 0) {
          warned = true;
          screen.shoot("late-feed");
        }
        Thread.sleep(200);
      }
      assertThat(warned).isTrue();

      link.setHalfSpeed(false);
      Wait.soon().until(() -> screen.page.locator(".banner").count() == 0);
      screen.shows(".track", "Flying");
    }
  }

  @Test
  void theServerStopsSendingToAClientThatIsBehindLongBeforeAnyBufferIsFull() throws Exception {
    Api viewer = sorami.as("operator-b");
    try (SlowLink link = new SlowLink(sorami.port);
        LiveClient feed = LiveClient.open(new Api(link.port(), viewer.token(), ""), "")) {
      Wait.soon().until(() -> feed.messages.size() > 2);
      link.setHeld(true);
      Instant held = Instant.now();
      Thread.sleep(10_000);
      double behind = Metrics.sum(sorami.port, "sorami_live_connections_behind");
      Instant released = Instant.now();
      link.setHeld(false);

      Wait.soon().until(() -> sentAt(feed).anyMatch(released::isBefore));
      assertThat(sentAt(feed))
          .noneMatch(time -> time.isAfter(held.plusSeconds(5)) && time.isBefore(released));
      assertThat(behind).isEqualTo(1);
    }
  }

  private static Stream<Instant> sentAt(LiveClient feed) {
    return feed.messages.stream()
        .filter(message -> message.has("now"))
        .map(message -> Instant.parse(message.get("now").asText()));
  }

  private static double number(String page, String pattern) {
    return Double.parseDouble(
        Pattern.compile(pattern).matcher(page).results().findFirst().orElseThrow().group(1));
  }
}
