package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.system.harness.Cli;
import sorami.system.harness.Instance;
import sorami.system.harness.Screen;

/**
 * Every page, in both languages, sizes and themes: a screenshot to look at, and an accessibility
 * check.
 */
class DashboardLookTest {
  private static final String AT = "at=37.635,140.99,13";
  private static final Map<String, List<String>> PAGES =
      Map.of(
          "agency",
          List.of(
              "live",
              "live?tab=alerts",
              "alerts",
              "history",
              "history?tab=near&near=37.635,140.99",
              "cases",
              "statistics",
              "fleet",
              "grants",
              "zones",
              "places",
              "stations",
              "webhooks",
              "areas",
              "planning",
              "planning?tool=range",
              "planning?tool=observed",
              "planning?tool=capacity",
              "planning?tool=sharing",
              "planning?tool=beacon"),
          "admin",
          List.of(
              "live",
              "areas",
              "places",
              "system",
              "fleet",
              "stations",
              "users",
              "audit",
              "settings"));

  private static final Instance sorami = Instance.shared();

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "ja, 1360, 820, light",
    "en-GB, 1360, 820, light",
    "en-GB, 820, 1180, dark",
    "ja, 820, 1180, light",
    "ja, 390, 664, light",
    "en-GB, 390, 664, dark"
  })
  void everyPageIsAccessibleAndFitsItsScreen(String locale, int width, int height, String theme)
      throws Exception {
    check(locale, width, height, theme);
  }

  private static void check(String locale, int width, int height, String theme) throws Exception {
    String axe = Files.readString(Cli.CHECKOUT.resolve("web-ui/node_modules/axe-core/axe.min.js"));
    List<String> faults = new ArrayList<>();
    for (Map.Entry<String, List<String>> account : PAGES.entrySet()) {
      try (Screen screen = new Screen(locale, width, height)) {
        screen.page.emulateMedia(
            new Page.EmulateMediaOptions()
                .setColorScheme(ColorScheme.valueOf(theme.toUpperCase(Locale.ROOT))));
        screen.page.navigate(sorami.url());
        assertThat(screen.page.innerText("#kc-login"))
            .isEqualTo(locale.equals("ja") ? "サインイン" : "Sign In");
        screen.logIn(sorami, account.getKey()).page.evaluate(axe);
        for (String page : account.getValue()) {
          screen.go(page + (page.contains("?") ? "&" : "?") + AT);
          for (String opener :
              List.of(".track", ".sheet form .primary:not(:text-matches('Save|保存'))")) {
            if (screen.page.locator(opener).count() > 0) {
              screen.page.locator(opener).first().dispatchEvent("click");
              screen.page.waitForTimeout(600);
            }
          }
          screen.shoot(
              "%s-%d-%s-%s"
                  .formatted(
                      locale,
                      width,
                      account.getKey(),
                      page.replaceAll("\\?\\w+=", "-").replaceFirst("&.*", "")));
          ((List<?>)
                  screen.page.evaluate(
                      """
                      async () => (await axe.run({resultTypes: ['violations']})).violations
                        .filter(v => ['serious', 'critical'].includes(v.impact)).map(v => v.id + ' ' + v.nodes[0].html)
                        .concat(document.body.scrollWidth > innerWidth ? ['wider than the screen'] : [])"""))
              .forEach(fault -> faults.add(page + ": " + fault));
        }
      }
    }
    assertThat(faults).isEmpty();
  }
}
