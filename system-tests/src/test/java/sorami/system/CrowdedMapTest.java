package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.system.harness.Cli;
import sorami.system.harness.Instance;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

/** Prints the frame times and the page's size with 3,000 aircraft, and fails if the page grows. */
@Tag("slow")
class CrowdedMapTest {
  private final Instance sorami = Instance.shared();

  private record Size(long nodes, long heapKb) {}

  @Test
  void thePageDoesNotGrowInFiveMinutes() throws Exception {
    Process traffic =
        Cli.command(
                "bench",
                "--data",
                sorami.root,
                "--aircraft",
                3000,
                "--warm-up",
                0,
                "--seconds",
                400)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (Screen screen = new Screen().logIn(sorami, "city")) {
      screen.go("live?at=37.7,140.975,12");
      Wait.patiently()
          .until(
              () ->
                  Integer.parseInt(
                          screen
                              .page
                              .locator(".tabs button")
                              .first()
                              .innerText()
                              .replaceAll("\\D", ""))
                      >= 3000);
      // Within a minute the aircraft have flown every heading, and each has its picture.
      screen.page.waitForTimeout(65_000);
      CDPSession tools = screen.page.context().newCDPSession(screen.page);
      Size first = size(tools);
      long endMs = System.currentTimeMillis() + 300_000;
      screen.shoot("crowd");
      System.out.println("Frames while panning: " + pan(screen));
      screen.page.waitForTimeout((double) (endMs - System.currentTimeMillis()));
      Size last = size(tools);
      System.out.println("The page went from " + first + " to " + last);
      assertThat(screen.page.locator(".banner").count()).as("after its token was renewed").isZero();
      assertThat(last.nodes()).isLessThan(first.nodes() * 11 / 10);
      assertThat(last.heapKb()).isLessThan(first.heapKb() * 12 / 10);
    } finally {
      traffic.destroy();
      traffic.waitFor();
    }
  }

  private static Size size(CDPSession tools) {
    tools.send("HeapProfiler.collectGarbage");
    JsonObject heap = tools.send("Runtime.getHeapUsage");
    return new Size(
        tools.send("Memory.getDOMCounters").get("nodes").getAsLong(),
        heap.get("usedSize").getAsLong() / 1024);
  }

  /** Drags the map in a circle for ten seconds, with a new position at every frame. */
  private static Object pan(Screen screen) {
    return screen.page.evaluate(
        """
        async () => {
          const map = document.querySelector('.map');
          const mouse = (type, ms) => map.dispatchEvent(new MouseEvent(type,
            {bubbles: true, clientX: 450 + 60 * Math.sin(ms / 500), clientY: 400 + 60 * Math.cos(ms / 500)}));
          const frames = [], places = new Set(), start = await new Promise(requestAnimationFrame);
          mouse('mousedown', 0);
          for (let last = start, now; last < start + 10000; last = now) {
            mouse('mousemove', last - start);
            now = await new Promise(requestAnimationFrame);
            frames.push(now - last);
            places.add(map.querySelector('.leaflet-map-pane').style.transform);
          }
          mouse('mouseup', 0);
          if (places.size < frames.length / 4) throw new Error('the map did not move');
          frames.sort((a, b) => a - b);
          return `${frames.length}, median ${frames[frames.length >> 1].toFixed(1)} ms, p95 ${frames[Math.floor(frames.length * 0.95)].toFixed(1)} ms`;
        }""");
  }
}
