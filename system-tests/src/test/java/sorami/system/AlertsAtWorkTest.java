package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Api;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.MailServer;
import sorami.system.harness.Office;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;
import sorami.system.harness.WebhookReceiver;

/** One alert, from the map to the Alerts page, its replay, and people's mail and chat. */
class AlertsAtWorkTest {
  private static final LatLon AT = new LatLon(28.0, 129.1);
  private static final String ZONE = "学校 <!channel> & *庭*";

  private final Instance sorami = Instance.shared();

  @Test
  void itKeepsOneLabelIsSentAsTextAndStaysCountedUntilSomebodyHasLooked() throws Exception {
    Drone drone = new Drone();
    Api city =
        sorami.newAccount(sorami.addJurisdiction(sorami.newOrganisation(), AT, 0.04), "observer");
    String zone =
        city.create(
                "/zones",
                Map.of(
                    "name",
                    ZONE,
                    "volumes",
                    List.of(Map.of("geometry", Instance.square(AT, 0.002)))))
            .get("id")
            .asText();
    city.refusal(
        400, "POST", "/webhooks", Map.of("format", "mail", "url", "someone@elsewhere.example"));
    MailServer.subscribe(sorami, city);
    try (WebhookReceiver chat = new WebhookReceiver(sorami);
        Screen screen = new Screen().logIn(sorami, city.user());
        GroundStation station = new GroundStation(sorami, AT).start()) {
      chat.subscribe(city, "slack");
      chat.subscribe(city, "teams");
      Runnable flying = station.keepHearing(now -> drone.circling(now, AT));
      String label = city.trackAt(AT).get("label").asText();
      screen.shows(".unanswered", "In a zone: Unclaimed " + label);
      flying.run();

      MailServer.Mail mail =
          Wait.soon().until(() -> MailServer.of(city), all -> !all.isEmpty()).get(0);
      assertThat(mail.subject()).isEqualTo("[Sorami] 空域進入: 所有者未設定 " + label);
      assertThat(mail.text()).contains(ZONE, "/#alerts").doesNotContain(drone.transmitter());
      Wait.soon().until(() -> chat.bodies.size() >= 2);
      assertThat(chat.bodies.subList(0, 2))
          .allSatisfy(body -> assertThat(body).contains(ZONE, label))
          .anyMatch(body -> body.contains("plain_text"))
          .anyMatch(body -> body.contains("AdaptiveCard"));

      JsonNode alert =
          Wait.soon()
              .until(() -> city.list("/alerts?state=cleared&zoneId=" + zone), all -> !all.isEmpty())
              .get(0);
      assertThat(new LatLon(alert.get("lat").asDouble(), alert.get("lon").asDouble()).distanceM(AT))
          .isLessThan(15);
      assertThat(city.list("/flights?label=" + label)).hasSize(1);
      assertThat(city.list("/alerts?type=conflict")).isEmpty();
      screen.page.reload();
      Wait.soon().until(() -> screen.page.title().equals("(1) Live · Sorami"));
      screen.go("alerts").shows("tr", "Not yet seen");
      screen.shoot("alerts");
      screen.press("Mark cleared ones as seen");
      Wait.soon().until(() -> screen.page.title().equals("Alerts · Sorami"));
      screen.page.fill(".acknowledge input", "=校長に連絡済み");
      screen
          .press("Acknowledge")
          .shows("tr", "Acknowledged by Name of " + city.user() + "=校長に連絡済み");
      assertThat(
              Office.text(
                  Files.readAllBytes(
                      screen.page.waitForDownload(() -> screen.press("Excel")).path())))
          .contains(label, "=校長に連絡済み", "In a zone");
      screen.page.selectOption("[name=type]", "battery");
      assertThat(
              Office.text(
                  Files.readAllBytes(
                      screen.page.waitForDownload(() -> screen.press("Excel")).path())))
          .as("by a filter that is chosen and not yet sent")
          .doesNotContain(label);
      screen.page.click("tr a:text('Replay')");
      screen.shows(".over-map", "Replay, not live");
      screen.shows(".track", "Unclaimed " + label);

      screen.press("Display").page.selectOption("[name=sounds]", "all");
      screen.submit().press("Log out").page.locator("#kc-login").waitFor();
      assertThat(
              screen.logIn(sorami, city.user()).press("Display").page.inputValue("[name=sounds]"))
          .isEqualTo("all");
    } finally {
      city.unsubscribe();
    }
  }
}
