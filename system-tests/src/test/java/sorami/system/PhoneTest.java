package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.Geolocation;
import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.maps.TileServer;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

/** A city's officer, on a phone with no internet, after an admin has prepared the area. */
@Tag("slow")
class PhoneTest {
  private static final LatLon SCHOOL = new LatLon(29.85, 129.87);
  private static final int WIDTH = 390;
  private static final int HEIGHT = 664;

  private final Instance sorami = Instance.shared();

  @AfterEach
  void removeWhatWasLoaded() {
    for (String list : List.of("/areas", "/place-lists")) {
      sorami
          .admin()
          .list(list)
          .forEach(item -> sorami.admin().delete(list + "/" + item.get("id").asText()));
    }
  }

  private static void assertOnScreen(Screen phone, String selector) {
    Wait.soon()
        .until(
            () -> phone.page.locator(selector).first().boundingBox(),
            box -> box != null && box.y >= 0 && box.y + box.height <= HEIGHT);
  }

  private void prepare(String org) throws Exception {
    try (TileServer tiles = new TileServer(120);
        Screen admin = new Screen("ja", WIDTH, HEIGHT).logIn(sorami, "admin")) {
      admin.shows(".checklist li:has-text('地形を取り込む')", "未完了");
      admin.page.click(".checklist a:text('地形を取り込む')");
      admin.press("この地域を準備");
      admin.page.selectOption("[name=scope]", "org:" + org);
      admin.page.selectOption("[name=mapZoom]", "12");
      admin.type("server", tiles.url()).page.check("[name=acceptTerms]");
      admin.shows(".estimate", "ズーム 12 まで");
      admin.shoot("phone-prepare");
      admin.submit().shows("li:has-text('地図: ')", "準備済み");
      admin
          .press("地名リストを取り込む")
          .page
          .setInputFiles(
              "[name=file]",
              Cli.file(
                  "学校.csv",
                  "名称,緯度,経度\r\n村立中之島小学校,29.85,129.87\r\n役場支所,29.852,129.868\r\n予定地,,\r\n"
                      .getBytes(Charset.forName("windows-31j"))));
      admin.submit().shows("dialog", "1 件は取り込んでいません（4 行目）");
      admin.press("閉じる").shoot("phone-areas");
      admin.go("live").shows(".checklist li:has-text('地形を取り込む') .good", "完了");
    }
  }

  @Test
  void anOfficerFindsTheSchoolSeesHowHighTheDroneIsAndReplaysIt() throws Exception {
    String org = sorami.addJurisdiction(sorami.newOrganisation(), SCHOOL, 0.004);
    Api officer = sorami.newAccount(org, "observer");
    prepare(org);
    Drone drone = new Drone();
    List<String> requests = new CopyOnWriteArrayList<>();
    try (Screen phone = new Screen("ja", WIDTH, HEIGHT);
        GroundStation station = new GroundStation(sorami, SCHOOL.moved(180, 400)).start()) {
      station.keepHearing(
          now ->
              drone.frame(
                  now,
                  SCHOOL.moved((int) (now.getEpochSecond() % 12) * 30, 10),
                  205,
                  19,
                  (int) (now.getEpochSecond() % 12 * 30 + 90) % 360));
      phone.page.onRequest(request -> requests.add(request.url() + " " + request.postData()));
      phone.page.navigate(sorami.url() + "/#live?at=31.6,130.55,11&sort=height");
      assertThat(phone.page.innerHTML("head")).contains("/login/sorami/css/sorami.css");
      phone.shoot("phone-log-in");
      phone
          .type("username", officer.user())
          .type("password", officer.user())
          .page
          .click("#kc-login");
      phone.page.locator("canvas[aria-label*=鹿児島市]").waitFor();
      assertThat(phone.page.url()).startsWith(sorami.url() + "/#live?").contains("sort=height");
      assertThat(phone.page.locator("header.top").boundingBox().height).isLessThan(48);

      phone.type("place", "中之島小").shows(".found", "村立中之島小学校");
      phone.shoot("phone-search");
      phone.page.keyboard().press("Enter");
      phone.page.locator("canvas[aria-label*=役場支所]").waitFor();
      phone.page.locator(".leaflet-kept-pane .leaflet-tile-loaded").first().waitFor();
      phone.shows(".track", "対地 85 m");
      phone.press("パネルを広げる").press("パネルを閉じる").clickMap(0, 0).shows(".details", "対地高度85 m");
      assertOnScreen(phone, ".details dt:text('対地高度')");
      phone.shoot("phone-details");

      phone.page.context().grantPermissions(List.of("geolocation"));
      phone.page.context().setGeolocation(new Geolocation(29.8487654, 129.8687654));
      phone.press("現在地").page.getByLabel("基準").selectOption("here");
      phone.shows(".details", "距離1");
      Wait.soon()
          .until(
              () ->
                  officer.list("/flights").stream()
                      .anyMatch(flight -> officer.fixes(flight).size() > 5));
      assertThat(requests).noneMatch(request -> request.matches("[^#]*(29\\.848|129\\.868).*"));

      phone.page.click(".menu-button");
      phone.shoot("phone-menu");
      phone.page.click("nav a:text('履歴')");
      phone.page.check("[name=inView]");
      phone.press("検索").page.click(".track");
      phone.shows(".details", "最高対地高度85 m");
      phone.page.locator(".chart .ground").waitFor();
      phone.page.reload();
      phone.shows(".details", "最高対地高度85 m");
      assertOnScreen(phone, ".details h2");
      phone.shoot("phone-flight");
      phone.page.goBack();
      assertThat(phone.page.isChecked("[name=inView]")).isTrue();

      phone.press("この範囲を再生").shows(".player button", "再生");
      assertThat(phone.page.locator("[type=range]").boundingBox().width).isGreaterThan(300);
      phone.shoot("phone-replay");
      phone.type("place", "29.85 129.87").page.keyboard().press("Enter");
      // The map moves by whole pixels.
      phone.page.waitForFunction("() => /at=29[.]8(499|500)/.test(location.hash)");
      phone.clickMap(0, 0).shows(".details", "最高対地高度");
    }
  }
}
