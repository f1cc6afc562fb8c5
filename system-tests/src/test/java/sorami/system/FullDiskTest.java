package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.system.harness.Cli;
import sorami.system.harness.Database;
import sorami.system.harness.Drone;
import sorami.system.harness.Formation;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Wait;

/** The platform on a small file system of its own, which the test fills. */
@Tag("slow")
class FullDiskTest {
  private static final long MB = 1 << 20;
  private static final Path DISK = Cli.SCRATCH.resolve("small-disk");
  private static final Path BALLAST = DISK.resolve("ballast");
  private static Instance sorami;

  @BeforeAll
  static void start() throws Exception {
    Files.createDirectories(DISK);
    assumeTrue(
        Cli.run(Cli.command(List.of("mount", "-t", "tmpfs", "-o", "size=1200m", "tmpfs", DISK)))
                .status()
            == 0,
        "mounting a file system needs root");
    sorami = new Instance("small-disk/data", "demo", "--no-traffic");
    sorami.start();
  }

  @AfterAll
  static void stop() throws Exception {
    if (sorami != null) {
      sorami.close();
      Cli.succeed(List.of("cp", "-R"), sorami.root.resolve("logs"), DISK + "-logs");
      Cli.succeed(List.of("umount", "--lazy"), DISK);
    }
  }

  @AfterEach
  void makeRoom() throws IOException {
    Files.deleteIfExists(BALLAST);
  }

  private static long freeBytes() throws IOException {
    return Files.getFileStore(DISK).getUsableSpace();
  }

  private static void fillTo(long freeBytes) throws IOException {
    byte[] block = new byte[4096];
    try (OutputStream ballast =
        Files.newOutputStream(BALLAST, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
      for (long left = freeBytes() - freeBytes; left > 0; left -= block.length) {
        ballast.write(block);
      }
    } catch (IOException e) {
      assertThat(e).hasMessageContaining("No space left");
    }
  }

  @Test
  void aStationThatWouldFillTheDiskIsMadeToSpoolWhileOthersGoOn() throws Exception {
    LatLon at = new LatLon(33.6, 131.2);
    Drone quiet = new Drone();
    sorami.register("alpha", "quiet", quiet.transmitter());
    Drone heavy = new Drone();
    int rows = 400_000;
    Path log = Cli.file("flood.csv", new byte[0]);
    Files.write(
        log,
        IntStream.range(0, rows)
            .mapToObj(
                n -> heavy.row(Instant.parse("2020-01-01T00:00:00Z").plusSeconds(n), at).strip())
            .toList());
    try (GroundStation small = new GroundStation(sorami, at).start();
        GroundStation flood = new GroundStation(sorami, at)) {
      small.keepHearing(now -> quiet.frame(now, at, 80, 0, 0));
      fillTo(280 * MB);
      flood.start("--input", "log=file:" + log);

      Wait.soon()
          .untilAsserted(
              () ->
                  assertThat(sorami.admin().get("/system").get("throttledStations"))
                      .extracting(JsonNode::asText)
                      .containsExactly(flood.id));
      Thread.sleep(40_000);
      assertThat(flood.agent().isAlive()).as("it has not got rid of its file").isTrue();
      assertThat(freeBytes()).isGreaterThan(120 * MB);
      assertThat(sorami.as("operator-a").trackAt(at).get("state").asText()).isEqualTo("airborne");
      assertThat(sorami.as("city").get("/status").get("notices").toString())
          .contains("stations-throttled");

      makeRoom();
      assertThat(flood.agent().waitFor(8, TimeUnit.MINUTES)).isTrue();
      Wait.soon().until(() -> new Database(sorami).fixesOf(heavy.transmitter()) == rows);
      assertThat(sorami.admin().get("/system").get("throttledStations")).isEmpty();
    }
  }

  @Test
  void afterTheDiskWasFullEverythingComesBackByItself() throws Exception {
    try (Formation load = new Formation(sorami, new LatLon(33.1, 125.6))) {
      for (int second = 0; second < 45; second++) {
        fillTo(0);
        Thread.sleep(1000);
      }
      assertThat(sorami.launcher().isAlive()).as(sorami.output()).isTrue();
      assertThat(load.owner.get("/status").get("notices")).isNotEmpty();

      makeRoom();
      Wait.patiently().until(() -> load.owner.get("/status").get("notices").isEmpty());
      load.awaitLive(load.owner);
      load.assertANewConflictIsRaised();
      load.assertHistoryIsWhatWasSent();
    }
  }
}
