package sorami.system;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sorami.standalone.data.Port;
import sorami.standalone.data.Ports;
import sorami.standalone.process.Leftovers;
import sorami.standalone.process.Tools;
import sorami.system.harness.Api;
import sorami.system.harness.Cli;
import sorami.system.harness.Instance;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

class LauncherTest {
  @Test
  void theDemoShowsMovingAircraftAndSurvivesCtrlCAndKill() throws Exception {
    Instance neighbour = Instance.shared();
    try (Instance demo = new Instance("demo 空見", "demo").start()) {
      assertThat(demo.output())
          .contains("PostgreSQL", "Kafka", "Keycloak", demo.url(), "operator-a");
      assertEverythingIsOnLoopback(demo);
      lookAtTheMap(demo);
      assertThat(neighbour.as("operator-a").list("/tracks").toString())
          .doesNotContain("Alpha Cargo");
      assertThat(Cli.run("demo", "--port", Ports.anyFree(), "--data", demo.root).err())
          .contains("another Sorami is using");
      JsonNode firstFix =
          Wait.soon()
              .until(() -> demo.as("operator-a").fixesOf("uhf:9003"), fixes -> fixes.size() > 3)
              .get(0);

      List<ProcessHandle> orphans = demo.launcher().descendants().toList();
      demo.signal("KILL");
      demo.start();
      System.out.println("A warm start:\n" + demo.output());
      assertThat(orphans).hasSizeGreaterThan(5).noneMatch(Leftovers::isRunning);
      Api owner =
          new Api(
              demo.port,
              Cli.run("token", "operator-a", "--data", demo.root).out().strip(),
              "operator-a");
      assertThat(owner.fixesOf("uhf:9003").get(0)).isEqualTo(firstFix);

      List<ProcessHandle> children = demo.launcher().descendants().toList();
      demo.signal("INT");
      assertThat(children).hasSizeGreaterThan(5).noneMatch(Leftovers::isRunning);
      assertThat(Cli.run("up", "--port", demo.port, "--data", demo.root).err())
          .contains("belongs to `sorami demo`");
    }
  }

  private static void lookAtTheMap(Instance demo) {
    try (Screen screen = new Screen().logIn(demo, "operator-a")) {
      screen.shows(".track", "Alpha Survey");
      // Bravo's fixed-wing drone never lands, and is en route once it is 300 m from where it was
      // first heard.
      screen.shows(".track:has-text('Fixed wing')", "Anonymous");
      assertThat(screen.page.locator("body").innerText()).doesNotContain("Bravo");
      String picture = "document.querySelector('.leaflet-aircraft-pane canvas').toDataURL()";
      Object before = screen.page.evaluate(picture);
      screen.page.waitForFunction("before => before !== " + picture, before);
      screen.page.click(".track:has-text('Alpha Cargo 2')");
      screen.shows(".details", "uhf:9002");
      screen.shoot("demo");
    }
  }

  /** Reads Linux's tables of sockets; on other systems there are none to read. */
  private static void assertEverythingIsOnLoopback(Instance demo) throws IOException {
    if (!Files.exists(Path.of("/proc/net/tcp"))) {
      return;
    }
    Set<String> sockets = new HashSet<>();
    for (ProcessHandle child : demo.launcher().descendants().toList()) {
      for (File descriptor :
          requireNonNullElse(new File("/proc/" + child.pid() + "/fd").listFiles(), new File[0])) {
        try {
          sockets.add(Files.readSymbolicLink(descriptor.toPath()).toString());
        } catch (IOException expected) {
          // It was closed meanwhile.
        }
      }
    }
    List<String> listening = new ArrayList<>();
    for (Path table :
        Stream.of("tcp", "tcp6")
            .map(name -> Path.of("/proc/net", name))
            .filter(Files::exists)
            .toList()) {
      Files.readAllLines(table).stream()
          .map(line -> line.strip().split(" +", -1))
          .filter(row -> row[3].equals("0A") && sockets.contains("socket:[" + row[9] + "]"))
          .forEach(row -> listening.add(row[1]));
    }
    assertThat(listening)
        .hasSizeGreaterThanOrEqualTo(Port.values().length)
        .allMatch(address -> address.contains("0100007F:"));
  }

  @Test
  void aTakenPortIsNamedInOneLine() throws Exception {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Cli.Result result =
          Cli.run("demo", "--port", taken.getLocalPort(), "--data", Cli.SCRATCH.resolve("taken"));
      assertThat(result.status()).isEqualTo(1);
      assertThat(result.err().lines())
          .singleElement()
          .asString()
          .contains("port " + taken.getLocalPort());
    }
  }

  @Test
  void aMissingToolIsNamedInOneLine() throws Exception {
    Path clone = Files.createTempDirectory(Files.createDirectories(Cli.SCRATCH), "clone");
    Files.copy(
        Cli.CHECKOUT.resolve("sorami"),
        clone.resolve("sorami"),
        StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(clone.resolve("scripts"), Cli.CHECKOUT.resolve("scripts"));
    for (String tool : List.of("dirname", "readlink", "sed")) {
      Files.createSymbolicLink(clone.resolve(tool), Path.of(Tools.find(tool).orElseThrow()));
    }
    ProcessBuilder demo = new ProcessBuilder(clone.resolve("sorami").toString(), "demo");
    demo.environment().put("PATH", clone.toString());
    demo.environment().put("JAVA_HOME", System.getProperty("java.home"));
    assertThat(Cli.run(demo).err().lines())
        .singleElement()
        .asString()
        .contains("mvn was not found");
  }
}
