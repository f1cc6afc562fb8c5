package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.options.Geolocation;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Screen;
import sorami.system.harness.Stranger;

/**
 * A resident calls the city, the city hands the flight to the police, and both print their reports.
 */
class CallToReportTest {
  private static final LatLon HOUSE = new LatLon(27.3, 129.4);
  private static final LatLon PILOT = new LatLon(27.30234, 129.39765);
  private static final String CALL = "自宅の上を飛んでいた <img src=x onerror=alert(1)>";
  private static final String REASON = "住宅上空の飛行の捜査";
  private static final String POLICE_NOTE = "操縦者に接触予定";
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("H:mm:ss").withZone(ZoneId.of("Asia/Tokyo"));

  private final Instance sorami = Instance.shared();
  private final Stranger stranger = new Stranger(PILOT);
  private final Instant flown = Instant.now().minusSeconds(1200).truncatedTo(ChronoUnit.SECONDS);

  @Test
  void theCallEndsInTwoReportsAndOnlyThePolicesNamesTheDrone() throws Exception {
    Api city =
        sorami.newAccount(
            sorami.addJurisdiction(sorami.newOrganisation(), HOUSE, 0.04), "observer");
    Api police =
        sorami.newAccount(
            sorami.addJurisdiction(sorami.newOrganisation(), HOUSE, 0.1), "authority");
    city.create(
        "/zones",
        Map.of(
            "name", "住宅地", "volumes", List.of(Map.of("geometry", Instance.square(HOUSE, 0.001)))));
    try (GroundStation station = new GroundStation(sorami, HOUSE.moved(180, 300));
        Screen desk = new Screen("ja", 1360, 820).logIn(sorami, city.user());
        Screen phone = new Screen("ja", 390, 664).logIn(sorami, police.user())) {
      stranger.flew(station, flown.minus(Duration.ofDays(3)), HOUSE.moved(180, 700));
      stranger.flew(station, flown, HOUSE.moved(0, 80));
      city.flightAt(HOUSE, 61);
      station.start("--input", "remote-id=-");

      findAndRefer(desk);
      identify(phone);
      String path = "/cases/" + city.list("/cases").get(0).get("id").asText();
      String theirs = phone.print("報告書を印刷", "report-police");
      assertThat(theirs)
          .contains(
              CALL,
              POLICE_NOTE,
              REASON,
              "Name of " + police.user(),
              stranger.transmitter(),
              stranger.beacon().registration(),
              "27.30234, 129.39765",
              "住宅地",
              station.id,
              digest(police, path));
      JsonNode entry = sorami.admin().lastAudited("case-report");
      assertThat(entry.get("subject").asText()).contains(digest(police, path));
      assertThat(theirs).contains(entry.get("hash").asText());

      station.keepHearing(now -> stranger.circling(now, HOUSE.moved(90, 600)));
      phone.shows(".unanswered", "注視中の機体が飛行");
      desk.shows(".sheet .tag", "権限機関が対応中");
      assertThat(desk.print("報告書を印刷", "report-city") + desk.page.innerText("main") + city.get(path))
          .contains(CALL, "住宅地", "80 m", "1 局", digest(city, path))
          .doesNotContain(
              POLICE_NOTE,
              REASON,
              police.user(),
              stranger.beacon().serialNumber(),
              stranger.beacon().registration(),
              "27.30234",
              station.id);
      assertThat(city.get(path).get("flights"))
          .hasSize(1)
          .doesNotContainAnyElementsOf(police.get(path).get("flights"));
      assertThat(desk.go("statistics").print("報告書を印刷", "report-month"))
          .contains(city.get(path).get("reference").asText(), station.id)
          .doesNotContain(CALL);
    }
  }

  private void findAndRefer(Screen desk) {
    desk.go("history?at=27.3,129.4,15")
        .press("ここを飛んだ機体")
        .press("30 分")
        .clickMap(0, 0)
        .page
        .locator(".track")
        .waitFor();
    desk.type("near", "２７．３， １２９．４").press("検索");
    desk.shows(".track", "最接近 80 m・" + CLOCK.format(flown.plusSeconds(30)) + "・海抜 60 m");
    assertThat(desk.page.locator(".track").count()).isOne();
    // The station was switched on a moment ago.
    desk.shows(".listening.problem", "受信");
    desk.shoot("nearby");
    desk.page.click(".track");
    desk.press("再生").press("一時停止");
    assertThat(Long.parseLong(desk.page.inputValue("[type=range]")) - flown.toEpochMilli())
        .isGreaterThanOrEqualTo(20_000);
    desk.press("事案にする").type("note", CALL).page.keyboard().press("Escape");
    desk.submit().shows(".notes", CALL);
    desk.press("権限機関へ引き継ぐ").submit().shows(".sheet .tag", "受理待ち");
    desk.shoot("case-city");
  }

  private void identify(Screen phone) {
    phone.page.context().grantPermissions(List.of("geolocation"));
    LatLon officer = PILOT.moved(225, 400);
    phone.page.context().setGeolocation(new Geolocation(officer.lat(), officer.lon()));
    phone.page.click(".unanswered a:has-text('事案の引き継ぎ')");
    phone.shows(".notes", CALL);
    phone
        .press("受理する")
        .press("照会")
        .type("reason", REASON)
        .submit()
        .shows(".pilot", "操縦者の位置（機体が発信）27.302340, 129.397650");
    phone.press("現在地からの距離").shows(".pilot", "北東へ 400 m（45°）");
    phone.shows(".pilot .problem", "分前の位置です");
    phone.shoot("case-phone");
    phone.press("同じ機体の他の飛行").type("reason", "常習性の確認").submit().shows(".enquiry", "該当する飛行 1 件");
    phone.press("追加").shows(".enquiry", "追加済み");
    phone
        .press("製造番号・登録記号で検索")
        .type("mark", stranger.beacon().registration().replace("JU", "ｊｕ"))
        .type("reason", "記号の確認")
        .submit()
        .shows(".enquiry", "該当する飛行 2 件");
    phone.press("再飛行を注視").type("reason", "再飛行の警戒").submit().shows(".enquiry", "いま終了");
    phone.press("メモを追加").type("note", POLICE_NOTE).submit().shows(".notes", POLICE_NOTE);
    assertThat(phone.page.evaluate("document.querySelector('main').scrollWidth")).isEqualTo(390);
  }

  private static String digest(Api viewer, String path) throws Exception {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(viewer.download(path + "/fixes")));
  }
}
