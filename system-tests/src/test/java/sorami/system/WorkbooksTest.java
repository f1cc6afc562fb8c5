package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Office;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

/** Workbooks as LibreOffice reads and writes them, and the flight record. */
class WorkbooksTest {
  private static final String NAME = "=1+1 髙橋";

  private final Instance sorami = Instance.shared();

  @Test
  void everyWorkbookOpensWithItsDatesNumbersAndText() throws Exception {
    LatLon at = new LatLon(27.7, 129.0);
    Drone drone = new Drone();
    String org = sorami.addJurisdiction(sorami.newOrganisation(), at, 0.04);
    Api owner = sorami.newAccount(org, "operator", "authority");
    String aircraft = "/aircraft/" + sorami.register(org, NAME, drone.transmitter());
    GroundStation station = new GroundStation(sorami, at);
    station.uploadLog(drone.rows(Instant.parse("2025-03-31T15:30:00Z"), at, 121));
    JsonNode flight = owner.flightAt(at, 121);
    JsonNode file = owner.create("/cases", Map.of("note", "@SUM(A1)", "flight", flight.get("id")));
    owner.create(
        "/grants",
        Map.of(
            "toOrg",
            "bravo",
            "routes",
            true,
            "from",
            "2020-01-01T00:00:00Z",
            "until",
            "2990-01-01T00:00:00Z"));
    Map.of(1, "2025-05-01T00:00:00Z", 1500, "2990-01-01T00:00:00Z")
        .forEach(
            (minutes, time) ->
                assertThat(
                        owner.refusal(
                            400,
                            "PUT",
                            aircraft + "/log",
                            Map.of("totalMinutes", minutes, "totalAt", time)))
                    .contains("at least the 2 "));
    owner.expect(200, "PUT", aircraft + "/log", Map.of("totalMinutes", 1500));
    owner.create(
        aircraft + "/log",
        Map.of(
            "takeOff",
            "2025-04-02T10:00:00+09:00",
            "landing",
            "2025-04-02T10:25:00+09:00",
            "certificate",
            "0012",
            "specified",
            List.of("night")));
    String label = flight.get("label").asText();

    Map<String, List<String>> expected = new HashMap<>();
    expected.put(
        "/flights?near=129.0,27.701",
        List.of(
            "'ラベル'",
            "'"
                + label
                + "','"
                + NAME
                + "','マルチコプター',2025/04/01 00:30:00,2025/04/01 00:32:00,0:02,111,"));
    expected.put(
        "/flights?lang=en&zone=UTC", List.of("'Label'", "'Multirotor',2025/03/31 15:30:00,"));
    expected.put(
        "/flights/" + flight.get("id").asText() + "/fixes?",
        List.of("2025/04/01 00:30:00,27.7,129,80,", ",10,90,1,"));
    expected.put(
        "/aircraft?",
        List.of(
            "'" + NAME + "','" + drone.transmitter() + "'",
            "2025/04/01 00:32:00,27.699999,129.0121"));
    expected.put(
        aircraft + "/log?",
        List.of(
            "'飛行年月日','飛行させた者の氏名'",
            "00:30,00:32,0:02,25:02,",
            "2025/04/02,,'0012','夜間",
            "10:00,10:25,0:25,25:27,",
            "様式3"));
    expected.put("/cases?", List.of("'" + file.get("reference").asText() + "'", "'@SUM(A1)'"));
    expected.put(
        "/cases/" + file.get("id").asText() + "/report?",
        List.of("'@SUM(A1)'", "'" + station.id + "',0,0,121,0"));
    expected.put("/reports/monthly?month=2025-04", List.of("'飛行',1", "0:02"));
    expected.put(
        "/statistics?from=2025-03-31T00:00:00Z&to=2025-04-02T00:00:00Z", List.of("2025/04/01,1,0"));
    expected.put("/grants?", List.of("'Bravo Air Post','いいえ','はい',2020/01/01 09:00:00"));
    expected.put("/stations?", List.of("'" + station.id + "',27.7,129,10,"));
    expected.put("/alerts?", List.of("'メモ'"));
    expected.put("/identifications?", List.of("'権限機関'"));
    expected.put("/users?", List.of("'" + owner.user() + "','Name of " + owner.user() + "'"));
    expected.put(
        "/audit?action=flight-record-change&org="
            + org
            + "&q="
            + URLEncoder.encode(NAME, StandardCharsets.UTF_8),
        List.of("'Name of " + owner.user() + "'", "'飛行記録の変更'", "機体 「" + NAME + "」"));
    Map<String, byte[]> workbooks = new HashMap<>();
    expected
        .keySet()
        .forEach(
            path ->
                workbooks.put(
                    path,
                    (path.matches("/(users|audit).*") ? sorami.admin() : owner)
                        .download(path + (path.endsWith("?") ? "" : "&") + "format=xlsx")));
    Map<String, String> shown = Office.open(workbooks);
    SoftAssertions.assertSoftly(
        all ->
            expected.forEach(
                (path, cells) ->
                    all.assertThat(shown.get(path).replace('"', '\'')).as(path).contains(cells)));
  }

  @Test
  void aFleetThatWasTypedIntoASpreadsheetIsImported() throws Exception {
    Drone drone = new Drone();
    Api owner = sorami.newAccount(sorami.newOrganisation(), "operator");
    byte[] workbook =
        Office.save("機体名,送信機,製造番号\n髙橋 1 号," + drone.transmitter() + ",123456789012\n");
    assertThat(owner.upload(201, "/aircraft/import", workbook).get("items"))
        .singleElement()
        .asString()
        .contains("\"髙橋 1 号\"", drone.transmitter(), "\"123456789012\"");
  }

  /**
   * By its heights, it left the ground at 23:45:06 UTC and was back at 23:47:42. Those times are
   * model-labelled.
   */
  @Test
  void aDispatcherCompletesAndPrintsTheRecordOfARealFlight() throws Exception {
    StringBuilder log =
        new StringBuilder("datetime,time,nodeid,latitude,longitude,altitude,velocity,bearing\n");
    Drone drone = new Drone();
    for (CSVRecord row : Cli.table(Cli.recording("flights/quad_canberra_2015_log171.csv"))) {
      LocalDateTime local =
          LocalDateTime.ofInstant(Instant.parse(row.get("time_utc")), ZoneId.of("Asia/Tokyo"));
      log.append(
              String.join(
                  ",",
                  "%1$tF %1$tT,%1$tT".formatted(local),
                  "" + drone.id(),
                  row.get("lat"),
                  row.get("lon"),
                  row.get("alt_msl_m"),
                  "" + 3.6 * Double.parseDouble(row.get("speed_mps")),
                  row.get("course_deg")))
          .append('\n');
    }
    LatLon field = new LatLon(-35.36237, 149.16586);
    String org = sorami.addSite(sorami.newOrganisation(), field);
    Api owner = sorami.newAccount(org, "operator");
    String path = "/aircraft/" + sorami.register(org, NAME, drone.transmitter()) + "/log";
    new GroundStation(sorami, field).uploadLog(log.toString());
    Wait.soon().until(() -> owner.fixesOf(drone.transmitter()).size() == 209);
    assertThat(owner.list(path))
        .singleElement()
        .satisfies(
            line -> {
              assertThat(Instant.parse(line.get("takeOff").asText()))
                  .isCloseTo("2015-11-21T23:45:06Z", within(3, ChronoUnit.SECONDS));
              assertThat(Instant.parse(line.get("landing").asText()))
                  .isCloseTo("2015-11-21T23:47:42Z", within(3, ChronoUnit.SECONDS));
              assertThat(line.get("source").asText()).isEqualTo("heard");
            });
    sorami.as("operator-b").refusal(404, "GET", path, null);

    try (Screen screen = new Screen("ja", 1360, 820).logIn(sorami, owner.user())) {
      screen.go("fleet").shows("tr", "2015/11/22 8:47:54");
      screen.page.click("a:text('飛行記録')");
      screen.type("from", "2015-11-01").press("検索").shows("tbody tr", "拠点");
      screen
          .press("累計時間と機体情報")
          .type("hours", "12")
          .type("minutes", "30")
          .submit()
          .shows("tbody tr", "12:33");
      screen.press("空欄に一括記入").type("pilot", "操縦者 甲").submit().shows("tbody tr", "操縦者 甲");
      screen.press("編集").type("safety", "強風").page.getByLabel("夜間").check();
      screen.submit().shows("tbody tr", "強風");
      assertThat(owner.list(path).get(0).get("source").asText()).isEqualTo("heard");
      screen
          .press("飛行を追加")
          .type("takeOff", "2015-11-22T08:47")
          .type("landing", "2015-11-22T09:10")
          .submit()
          .page
          .locator("dialog .problem")
          .waitFor();
      screen.type("takeOff", "2015-11-22T09:00").submit().shows("tbody tr", "12:43");
      screen.shoot("flight-record");
      assertThat(screen.print("印刷", "flight-record"))
          .contains(
              NAME, "2015/11/22", "08:45", "操縦者 甲", "夜間", "強風", "12:43", "点検整備記録（様式3）は含まれていません");
    }
  }
}
