package sorami.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A real browser with no internet. Closing it fails the test if a script has thrown. */
public final class Screen implements AutoCloseable {
  private static Browser browser;

  public final Page page;

  private final List<String> errors = new CopyOnWriteArrayList<>();

  public Screen(String locale, int width, int height) {
    BrowserContext context =
        browser()
            .newContext(
                new Browser.NewContextOptions()
                    .setLocale(locale)
                    // It cannot be given a private authority. Stations and Java clients check the
                    // chain.
                    .setIgnoreHTTPSErrors(true)
                    .setTimezoneId("Asia/Tokyo")
                    .setViewportSize(width, height));
    context.setDefaultTimeout(Long.getLong("sorami.patience", 60) * 1000.0);
    page = context.newPage();
    page.onPageError(errors::add);
    page.onDialog(dialog -> errors.add("a script opened a dialog"));
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            errors.add(message.text());
          }
        });
  }

  public Screen() {
    this("en-GB", 1360, 820);
  }

  private static synchronized Browser browser() {
    if (browser == null) {
      String path = System.getenv("SORAMI_BROWSER");
      assertThat(path).as("SORAMI_BROWSER, which `./sorami test` sets").isNotNull();
      PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
      browser =
          Playwright.create()
              .chromium()
              .launch(
                  new BrowserType.LaunchOptions()
                      .setExecutablePath(Path.of(path))
                      .setArgs(
                          List.of(
                              "--disable-gpu",
                              "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1, EXCLUDE 198.18.*")));
    }
    return browser;
  }

  public Screen logIn(Instance instance, String user) {
    enterPassword(instance, user, user);
    page.locator("header.top").waitFor();
    return this;
  }

  public void enterPassword(Instance instance, String user, String password) {
    page.navigate(instance.url());
    page.fill("#username", user);
    page.fill("#password", password);
    page.click("#kc-login");
  }

  /** Opens a page of the dashboard, such as {@code live?tab=alerts}, and waits for its data. */
  public Screen go(String fragment) {
    page.evaluate("fragment => { location.hash = fragment; }", fragment);
    page.locator("nav a[aria-current=page][href^='#" + fragment.split("\\?", 2)[0] + "?']")
        .waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.ATTACHED));
    page.waitForTimeout(400);
    return this;
  }

  public Screen press(String button) {
    page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button).setExact(true))
        .first()
        .click();
    return this;
  }

  public Screen type(String field, String text) {
    page.fill("[name=" + field + "]", text);
    return this;
  }

  public Screen submit() {
    page.click("dialog .primary");
    return this;
  }

  /** In pixels from the map's centre. */
  public Screen clickMap(int right, int down) {
    // The map takes one frame to learn of a new size, and one more to draw its aircraft there.
    page.evaluate(
        "async () => { for (let n = 0; n < 3; n++) await new Promise(requestAnimationFrame); }");
    BoundingBox map = page.locator(".map").boundingBox();
    page.mouse().click(map.x + map.width / 2 + right, map.y + map.height / 2 + down);
    return this;
  }

  /** Waits until what the selector finds has the text. */
  public void shows(String selector, String text) {
    page.locator(selector).filter(new Locator.FilterOptions().setHasText(text)).first().waitFor();
  }

  /**
   * Follows a link to a page to print, leaves that as a PDF beside the pictures, and returns its
   * text.
   */
  public String print(String link, String name) {
    try (Page paper = page.waitForPopup(() -> page.click("a:text-is('" + link + "')"))) {
      paper.locator("header button").waitFor();
      assertThat(paper.evaluate("getComputedStyle(document.querySelector('h1')).marginTop"))
          .as("its style applies")
          .isEqualTo("0px");
      byte[] pdf =
          paper.pdf(
              new Page.PdfOptions()
                  .setPreferCSSPageSize(true)
                  .setPath(Cli.SCRATCH.resolveSibling("screenshots").resolve(name + ".pdf")));
      assertThat(new String(pdf, StandardCharsets.ISO_8859_1))
          .as("A4, in points")
          .containsPattern("MediaBox \\[0 0 (59[45][.\\d]* 84[12]|84[12][.\\d]* 59[45])");
      return paper.innerText("body");
    }
  }

  /** Leaves a picture in {@code system-tests/target/screenshots}. */
  public void shoot(String name) {
    page.screenshot(
        new Page.ScreenshotOptions()
            .setPath(Cli.SCRATCH.resolveSibling("screenshots").resolve(name + ".png")));
  }

  @Override
  public void close() {
    page.context().close();
    assertThat(errors).as("errors in the page").isEmpty();
  }
}
