package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.RestAssured;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.standalone.data.DataDir;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Wait;

/** {@code ./sorami dev}, in a copy of the checkout, since it edits the source. */
@Tag("slow")
class DevTest {
  private static final String PAGE = "web-ui/src/main/resources/META-INF/resources/js/notices.js";
  private static final String JAVA =
      "tracking-service/src/main/java/sorami/tracking/support/errors/ErrorCode.java";
  private static final String RELEASED = "There is no such thing";

  private final Path copy = Cli.SCRATCH.resolve("dev-checkout");

  @Test
  void editsShowInARunningDemoWhichThenGoesBackToWhatWasBuilt() throws Exception {
    DataDir.deleteTree(copy);
    Files.createDirectories(copy);
    Cli.succeed(
        List.of("sh", "-c"),
        "tar -C \"$0\" --exclude=target --exclude=node_modules --exclude=.git --exclude=./data -cf - . | tar -C \"$1\" -xf -",
        Cli.CHECKOUT,
        copy);
    List<Path> program = List.of(copy.resolve("sorami"));
    try (Instance demo = new Instance("dev", "demo", "--no-traffic").from(program).start()) {
      assertThat(copy.resolve("standalone/target")).isDirectoryNotContaining("glob:**.tar.gz");
      Path output = Cli.file("dev.log", new byte[0]);
      Process dev =
          Cli.command(program, "dev", "--data", demo.root)
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      try {
        Wait.patiently()
            .until(() -> Files.readString(output).contains("now show at") || !dev.isAlive());
        assertThat(dev.isAlive()).as(Files.readString(output)).isTrue();

        for (String mark : List.of("/* edited */", "/* and at once again */")) {
          edit(PAGE, "import", mark + " import");
          assertThat(RestAssured.get(demo.url() + "/js/notices.js").asString()).contains(mark);
        }
        assertThat(RestAssured.given().redirects().follow(false).get(demo.url()).statusCode())
            .as("the page still needs a log-in")
            .isEqualTo(302);

        edit(JAVA, RELEASED, "Edited\" + ");
        Wait.soon().until(() -> Files.readString(output).contains("ErrorCode.java"));
        long startNs = System.nanoTime();
        edit(JAVA, "Edited\" + ", "Edited");
        awaitRefusal(demo, "Edited");
        System.out.println(
            "An edit to Java showed after "
                + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs)
                + " ms");
        assertTracks(demo);
      } finally {
        dev.destroyForcibly().waitFor();
      }
      awaitRefusal(demo, RELEASED);
      assertTracks(demo);
    } finally {
      DataDir.deleteTree(copy);
    }
  }

  private void edit(String name, String from, String to) throws IOException {
    String text = Files.readString(copy.resolve(name));
    assertThat(text).contains(from);
    Files.writeString(copy.resolve(name), text.replace(from, to));
  }

  private static void awaitRefusal(Instance demo, String start) {
    String bearer = "Bearer " + demo.admin().token();
    Wait.patiently()
        .ignoreExceptions()
        .until(
            () ->
                RestAssured.given()
                    .header("Authorization", bearer)
                    .delete(demo.url() + "/api/v1/places/none")
                    .asString()
                    .contains("\"detail\":\"" + start));
  }

  private static void assertTracks(Instance demo) throws IOException {
    Drone drone = new Drone();
    LatLon at = new LatLon(37.6, 141).moved(0, 1000.0 * (drone.id() % 10));
    try (GroundStation station = new GroundStation(demo, at).start()) {
      station.keepHearing(now -> drone.frame(now, at));
      assertThat(demo.as("city").trackAt(at).get("state").asText()).isEqualTo("airborne");
    }
  }
}
