package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Mode;
import sorami.standalone.data.Port;
import sorami.standalone.data.Ports;
import sorami.standalone.process.PidFiles;
import sorami.standalone.process.Tools;
import sorami.system.harness.Api;
import sorami.system.harness.Archives;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Screen;
import sorami.system.harness.Wait;

class LauncherTest {
  @Test
  void theArchivesDemoShowsMovingAircraftAndStopsAtCtrlC() throws Exception {
    Instance neighbour = Instance.shared();
    try (Instance demo = new Instance("demo 空見", "demo").from(Archives.platform()).start()) {
      assertThat(demo.output())
          .contains("PostgreSQL", "Kafka", "Keycloak", demo.url(), "operator-a");
      assertThat(demo.listening())
          .hasSizeGreaterThanOrEqualTo(7)
          .allMatch(address -> address.contains("0100007F:"));
      demo.killAndAwaitRestart("edge-sim-south");
      lookAtTheMap(demo);
      feedFromTheEdgeArchive(demo);
      findTheIncidents(demo);
      assertThat(neighbour.as("operator-a").list("/tracks").toString())
          .doesNotContain("Alpha Cargo");
      assertThat(Cli.run("demo", "--port", Ports.anyFree(), "--data", demo.root).err())
          .contains("another Sorami is using");
      Api owner =
          new Api(
              demo.port,
              Cli.succeed(Cli.SORAMI, "token", "operator-a", "--data", demo.root).strip(),
              "operator-a");
      Wait.soon().until(() -> !owner.fixesOf("uhf:9003").isEmpty());

      List<ProcessHandle> children = demo.launcher().descendants().toList();
      demo.signal("INT");
      assertThat(children).hasSizeGreaterThan(5).noneMatch(PidFiles::isRunning);
      assertThat(Cli.run("up", "--port", demo.port, "--data", demo.root).err())
          .contains("belongs to `sorami demo`");
    }
  }

  @Test
  @Tag("slow")
  void aStartAfterAKillStopsWhatWasLeftAndHasTheSameHistory() throws Exception {
    try (Instance demo = new Instance("killed", "demo").start()) {
      JsonNode firstFix =
          Wait.soon()
              .until(() -> demo.as("operator-a").fixesOf("uhf:9003"), fixes -> fixes.size() > 3)
              .get(0);
      List<ProcessHandle> orphans = demo.launcher().descendants().toList();

      demo.signal("KILL");
      demo.start();

      System.out.println("A warm start:\n" + demo.output());
      assertThat(orphans).hasSizeGreaterThan(5).noneMatch(PidFiles::isRunning);
      // A slower station may since have added its copy, or an earlier fix.
      assertThat(new Api(demo.port, demo.token("operator-a"), "operator-a").fixesOf("uhf:9003"))
          .anySatisfy(
              fix -> {
                assertThat(withoutStations(fix)).isEqualTo(withoutStations(firstFix));
                assertThat(fix.get("stations")).containsAll(firstFix.get("stations"));
              });
    }
  }

  private static JsonNode withoutStations(JsonNode fix) {
    return fix.<ObjectNode>deepCopy().remove(List.of("heardBy", "stations"));
  }

  private static void feedFromTheEdgeArchive(Instance demo) throws Exception {
    LatLon at = new LatLon(37.9, 141.1);
    Drone drone = new Drone();
    try (GroundStation station = new GroundStation(demo, at).from(Archives.edge()).start()) {
      station.keepHearing(now -> drone.frame(now, at));
      assertThat(demo.as("city").trackAt(at).get("state").asText()).isEqualTo("airborne");
    }
  }

  private static void findTheIncidents(Instance demo) {
    Api city = demo.as("city");
    Wait.patiently()
        .untilAsserted(
            () -> {
              assertThat(city.list("/alerts?type=conflict").toString()).contains("RESCUE2");
              assertThat(city.list("/alerts?type=zone").toString()).contains("School");
              assertThat(demo.as("operator-a").list("/alerts?type=link-lost").toString())
                  .contains("Alpha Cargo 3");
              assertThat(city.list("/flights?to=" + Instant.now().minusSeconds(3600)))
                  .hasSizeGreaterThan(80);
            });
    Api agency = demo.as("agency");
    JsonNode stranger =
        agency.list("/flights?near=140.968,37.64&radiusM=100").stream()
            .filter(flight -> flight.has("unclaimed"))
            .findFirst()
            .orElseThrow();
    assertThat(agency.identify(stranger).toString()).contains("JU00DEMO0417", "broadcast");
  }

  private static void lookAtTheMap(Instance demo) {
    try (Screen screen = new Screen().logIn(demo, "operator-a")) {
      screen.shows(".track", "Alpha Survey");
      // Bravo's fixed-wing drone never lands, so it is counted whenever it is not a track.
      screen.shows(".legend", "Traffic");
      assertThat(screen.page.locator("body").innerText()).doesNotContain("Bravo");
      String picture = "document.querySelector('.leaflet-aircraft-pane canvas').toDataURL()";
      Object before = screen.page.evaluate(picture);
      screen.page.waitForFunction("before => before !== " + picture, before);
      screen.page.click(".track:has-text('Alpha Cargo 2')");
      screen.shows(".details", "uhf:9002");
      screen.shoot("demo");
    }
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

  @Test
  void aMissingSecretStopsTheStartWithItsName() throws Exception {
    Path root = Files.createTempDirectory(Files.createDirectories(Cli.SCRATCH), "secrets");
    DataDir.prepare(root, Mode.UP, Map.of(Port.HTTP, Ports.anyFree()), null);
    Path secrets = root.resolve(DataDir.SECRETS);
    Files.writeString(
        secrets, Files.readString(secrets).replaceFirst("(?m)^STATION_SECRET=.*", ""));

    Cli.Result result = Cli.run("up", "--port", Ports.anyFree(), "--data", root);

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err().lines())
        .singleElement()
        .asString()
        .contains("STATION_SECRET is missing");
  }
}
