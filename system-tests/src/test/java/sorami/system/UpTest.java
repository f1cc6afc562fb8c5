package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import sorami.standalone.parts.Http;
import sorami.standalone.parts.Keycloak;
import sorami.system.harness.Api;
import sorami.system.harness.Instance;
import sorami.system.harness.OneTimePassword;
import sorami.system.harness.Screen;

class UpTest {
  private static final String PASSWORD = "a password of my own";

  @Test
  void adminsAndAuthoritiesNeedASecondFactorAndThereAreNoDemoAccounts() throws Exception {
    try (Instance up = new Instance("up", "up").start();
        Screen admin = new Screen()) {
      assertThatThrownBy(
              () ->
                  Http.token(
                      Keycloak.realmUrl(up.data(), "sorami"),
                      Map.of(
                          "grant_type",
                          "password",
                          "client_id",
                          "sorami-demo",
                          "username",
                          "admin",
                          "password",
                          "admin")))
          .hasMessageContaining("invalid_client");
      String first =
          Pattern.compile("password (\\w+)\n")
              .matcher(up.output())
              .results()
              .findFirst()
              .orElseThrow()
              .group(1);
      String secret = firstLogIn(admin, up, "admin", first);
      assertThat(secret).isNotNull();

      post(admin, "/organisations", Map.of("id", "police", "name", "県警"));
      for (String role : List.of("operator", "authority")) {
        JsonNode made =
            post(
                admin,
                "/users",
                Map.of("user", role + "1", "org", "police", "roles", List.of(role)));
        try (Screen screen = new Screen()) {
          assertThat(firstLogIn(screen, up, role + "1", made.get("secret").asText()) != null)
              .as(role)
              .isEqualTo(role.equals("authority"));
          screen.shows("header.top", "県警");
        }
      }

      try (Screen again = new Screen()) {
        again.enterPassword(up, "admin", PASSWORD);
        again.page.fill("#otp", OneTimePassword.code(secret, 1));
        again.page.click("#kc-login");
        again.shows("header.top", "admin");
      }
    }
  }

  /** Follows Keycloak's prompts, and returns the second factor's secret if it asked for one. */
  private static String firstLogIn(Screen screen, Instance up, String user, String password)
      throws Exception {
    screen.enterPassword(up, user, password);
    String secret = null;
    while (true) {
      String prompt =
          screen.page.locator("#totp, #password-new, header.top").first().getAttribute("id");
      if (prompt == null) {
        return secret;
      }
      if (prompt.equals("totp")) {
        secret = screen.page.inputValue("#totpSecret");
        screen.page.fill("#totp", OneTimePassword.code(secret, 0));
      } else {
        screen.page.fill("#password-new", PASSWORD);
        screen.page.fill("#password-confirm", PASSWORD);
      }
      screen.page.press("#" + prompt, "Enter");
      screen
          .page
          .locator("#" + prompt)
          .waitFor(
              new Locator.WaitForOptions()
                  .setState(com.microsoft.playwright.options.WaitForSelectorState.DETACHED));
    }
  }

  private static JsonNode post(Screen screen, String path, Object body) {
    return Api.parse(
        (String)
            screen.page.evaluate(
                """
                async ([path, body]) => {
                  const response = await fetch('/api/v1' + path, {method: 'POST', headers: {'Content-Type': 'application/json'}, body});
                  if (response.status !== 201) throw new Error(await response.text());
                  return response.text();
                }""",
                List.of(path, Http.JSON.valueToTree(body).toString())));
  }
}
