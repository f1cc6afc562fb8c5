package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

/** Each role does its work in a real browser. */
class DashboardWorkTest {
  private static final String HOSTILE = "<img src=x onerror=alert(1)>";

  private final Instance sorami = Instance.shared();

  private static String view(LatLon at) {
    return "at=" + at.lat() + "," + at.lon() + ",14";
  }

  @Test
  void anOperatorClaimsADroneSharesItAndAnswersAConflict() throws Exception {
    LatLon at = new LatLon(32.1, 131.1);
    Drone drone = new Drone();
    Drone other = new Drone();
    Api operator = sorami.newAccount(sorami.newOrganisation(), "operator");
    String partnerOrg = sorami.newOrganisation();
    Api partner = sorami.newAccount(partnerOrg, "operator");
    try (Screen screen = new Screen().logIn(sorami, operator.user());
        Screen admin = new Screen().logIn(sorami, "admin");
        GroundStation station = new GroundStation(sorami, at).start()) {
      screen.go("fleet");
      screen.shows(".empty", "No aircraft yet");
      screen.press("Add aircraft").type("name", HOSTILE).type("transmitters", "15").submit();
      screen.shows("dialog .problem", "'15' is not like uhf:15");
      screen.type("transmitters", drone.transmitter()).submit();
      screen.shows("tr", "Waiting for an admin");
      screen
          .press("Edit")
          .type("registration", "JU0123456789")
          .submit()
          .shows("tr", "JU0123456789");

      admin.go("fleet");
      admin.page.getByLabel("Search").fill(drone.transmitter());
      Wait.soon().until(() -> admin.page.locator("tbody tr").count() == 1);
      admin.press("Confirm").submit();
      admin.shows("tr", "Confirmed");

      screen.go("grants").go("fleet").press("Planned route");
      screen.page.setInputFiles(
          "[name=file]",
          Cli.file(
              "route.geojson",
              "{\"type\": \"LineString\", \"coordinates\": [[131.1, 32.1], [131.1, 32.11]]}"
                  .getBytes(UTF_8)));
      screen.shows("dialog", "2 waypoints, 1.11 km");
      screen.shoot("route-preview");
      screen.press("Cancel");
      assertThat(operator.list("/aircraft").get(0).get("hasRoute").asBoolean()).isFalse();

      screen.go("grants").press("Share");
      assertThat(screen.page.inputValue("[name=toOrg]")).isEmpty();
      screen.page.selectOption("[name=toOrg]", partnerOrg);
      screen.page.getByLabel("Routes").check();
      screen.submit().shows("tr", "Identity · Routes");

      station.keepHearing(drone.hovering(at, 80));
      assertThat(partner.trackAt(at).at("/identity/name").asText()).isEqualTo(HOSTILE);
      station.keepHearing(other.hovering(at.moved(90, 30), 90));
      screen.page.click(".unanswered a");
      screen.shows(".alert", "Conflict warning: " + HOSTILE + " × Anonymous");
      assertThat(screen.page.innerText(".alert:has-text('Conflict warning')"))
          .containsPattern("At \\d\\d:\\d\\d:\\d\\d: closest in ");
      screen.shows(".alert", "°, height +10 m");
      screen.press("Acknowledge").shows(".alert", "Acknowledged by Name of " + operator.user());
      assertThat(screen.page.locator("img[src=x]").count()).isZero();
      assertThat(operator.list("/alerts").get(0).has("acknowledgedAt")).isTrue();

      screen.go("live?" + view(at) + "&from=station:" + station.id);
      screen.page.click(".track:has-text('Anonymous')");
      screen.shows(".details", "Distance30 mBearing90°");

      screen.press("Display").page.selectOption("[name=theme]", "dark");
      screen.submit().press("Log out").page.locator("#kc-login").waitFor();
      screen.page.goBack();
      screen.page.locator("#kc-login").waitFor();
      assertThat(screen.page.context().storageState()).doesNotContain("dark", "q_session");
    }
  }

  @Test
  void aCityDrawsAZoneGetsTheAlertAndReplaysTheFlight() throws Exception {
    LatLon at = new LatLon(32.2, 131.2);
    Drone drone = new Drone();
    Api city =
        sorami.newAccount(sorami.addJurisdiction(sorami.newOrganisation(), at, 0.04), "observer");
    try (Screen screen = new Screen("ja", 1360, 820).logIn(sorami, city.user());
        GroundStation station = new GroundStation(sorami, at).start()) {
      screen.go("zones?" + view(at)).shows(".empty", "空域がありません");
      screen.clickMap(-90, -90).clickMap(90, 90).clickMap(90, -90).clickMap(-90, 90);
      screen.press("空域を追加").type("name", "災害区域").submit().shows("dialog .problem", "自己交差");
      screen.press("キャンセル").press("1 点戻す").press("1 点戻す").press("1 点戻す");
      screen
          .clickMap(90, -90)
          .clickMap(90, 90)
          .clickMap(-90, 90)
          .press("空域を追加")
          .type("name", "災害区域")
          .submit()
          .shows(".items", "災害区域");

      Instant start = Instant.now();
      station.keepHearing(
          now -> drone.frame(now, at.moved(90, 10.0 * Duration.between(start, now).toSeconds())));
      screen.shows(".unanswered", "空域進入: 所有者未設定");
      Wait.soon()
          .until(
              () ->
                  city.list("/flights").stream().anyMatch(flight -> city.fixes(flight).size() > 4));

      screen.go("history?" + view(at)).page.click(".track");
      screen.shows(".details", "高度（海抜） m");
      Path csv = screen.page.waitForDownload(() -> screen.page.click("a:text('CSV')")).path();
      assertThat(Files.readString(csv)).contains("+09:00,32.");
      screen.page.click(".details [aria-label=閉じる]");
      screen.press("この範囲を再生").shows(".over-map", "再生中");
      Locator slider = screen.page.locator("[type=range]");
      screen.shows(".player button", "再生");
      assertThat(slider.inputValue()).isEqualTo(slider.getAttribute("max"));
      slider.press("Home");
      Wait.soon().until(() -> slider.inputValue().equals(slider.getAttribute("min")));
      screen.go("statistics").shows("tbody tr", "空域進入 1");
    }
  }

  @Test
  void anAuthorityIdentifiesADroneAndTheAdminFindsThatInTheAuditLog() throws Exception {
    LatLon at = new LatLon(32.3, 131.3);
    Drone drone = new Drone();
    sorami.register("bravo", "髙橋, \"一号\"", drone.transmitter());
    Api officer =
        sorami.newAccount(sorami.addJurisdiction(sorami.newOrganisation(), at, 0.04), "authority");
    try (Screen tablet = new Screen("en-GB", 820, 1180).logIn(sorami, officer.user());
        Screen admin = new Screen().logIn(sorami, "admin");
        GroundStation station = new GroundStation(sorami, at).start()) {
      station.keepHearing(now -> drone.frame(now, at, 80, 0, 0));
      tablet.shows(".track", "Anonymous");
      tablet.page.locator(".track").press("Enter");
      tablet
          .press("Identify")
          .type("reason", "=1+1 over the plant")
          .submit()
          .shows("dialog", "髙橋, \"一号\"");
      admin.go("audit").page.getByLabel("Action").selectOption("identification");
      admin.shows("tr:has-text('" + officer.user() + "')", "=1+1 over the plant");
    }
  }

  @Test
  void anAdminEnrolsAStationAndSeesItComeOnline() throws Exception {
    String id = Instance.unique("roof");
    try (Screen admin = new Screen().logIn(sorami, "admin")) {
      admin
          .go("stations")
          .press("Enrol station")
          .type("id", id)
          .type("name", "市役所屋上")
          .type("lat", "32.4")
          .type("lon", "131.4");
      admin.page.selectOption("[name=receiver]", "esp32");
      admin.submit().shows("dialog code", "--station " + id + ".json --input esp32=serial:");
      admin.page.locator("a[download]").waitFor();
      for (int press = 0; press < 3; press++) {
        admin.page.keyboard().press("Escape");
        admin.shows("dialog[open] .problem", "You have not saved this");
      }
      Path file =
          Cli.file(
              "station.json",
              Files.readAllBytes(
                  admin.page.waitForDownload(() -> admin.page.click("a[download]")).path()));
      admin.press("Close").shows("tr:has-text('" + id + "')", "Waiting for first contact");
      admin.page.click("tr:has-text('" + id + "') button:text('Edit')");
      admin
          .type("name", "消防署")
          .type("lat", "32.41")
          .submit()
          .shows("tr:has-text('" + id + "')", "消防署" + id + " · 32.410000");
      Process agent = Cli.command("edge", "--station", file, "--input", "frame=-").start();
      try {
        admin.shows("tr:has-text('" + id + "')", "Online");
      } finally {
        agent.destroy();
      }
    }
  }

  @Test
  void aTrialStationClosesARoutesGapAndNonsenseNamesItsField() {
    try (Screen screen = new Screen().logIn(sorami, "city")) {
      screen.go("planning").shows(".side", "Terrain and buildings are not modelled");
      screen.shows(".gaps", "route");
      screen.go("planning?at=43.5,143,12");
      screen.clickMap(-150, 0).clickMap(150, 0).shows(".gaps", "Has gaps");
      screen.page.getByLabel("A click on the map").selectOption("station");
      screen.clickMap(0, 40).shows(".gaps", "Covered all the way");
      screen
          .type("aircraftHeightM", "-5")
          .press("Calculate")
          .shows(".problem", "Flight height (m) must be from 1");
    }
  }

  @Test
  void aServerThatFallsSilentGetsABannerWhichGoesByItself() throws Exception {
    try (Screen screen = new Screen().logIn(sorami, "city")) {
      screen.page.locator(".items").waitFor();
      long startNs = System.nanoTime();
      sorami.signalChild("tracking-service", "STOP");
      try {
        screen.shows(".banner", "not live");
        System.out.println(
            "The banner showed after " + (System.nanoTime() - startNs) / 1_000_000 + " ms");
      } finally {
        sorami.signalChild("tracking-service", "CONT");
      }
      Wait.soon().until(() -> screen.page.locator(".banner").count() == 0);
    }
  }
}
