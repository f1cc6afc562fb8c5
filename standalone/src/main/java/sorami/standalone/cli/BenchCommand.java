package sorami.standalone.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sorami.standalone.bench.Hills;
import sorami.standalone.bench.LiveBench;
import sorami.standalone.bench.QueryBench;
import sorami.standalone.bench.Stall;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Mode;
import sorami.standalone.data.Port;
import sorami.standalone.data.Ports;
import sorami.standalone.demo.DemoSetup;
import sorami.standalone.parts.Http;
import sorami.standalone.parts.Kafka;
import sorami.standalone.platform.Platform;

/** {@code sorami bench}. */
@Command(
    name = "bench",
    description = "Measure the whole platform under load.",
    showDefaultValues = true)
final class BenchCommand implements Callable<Integer> {
  @Option(
      names = "--aircraft",
      defaultValue = "50",
      description = "Each sends once a second, and three stations hear it.")
  int aircraft;

  @Option(names = "--seconds", defaultValue = "60", description = "How long to measure.")
  int seconds;

  @Option(
      names = "--warm-up",
      defaultValue = "60",
      paramLabel = "SECONDS",
      description = "The load builds up over the first two thirds of this.")
  int warmUpS;

  @Option(names = "--viewers", defaultValue = "1", description = "Each is sent every aircraft.")
  int viewers;

  @Option(
      names = "--organisations",
      defaultValue = "2",
      description = "The viewers are spread over this many.")
  int organisations;

  @Option(
      names = "--replicas",
      defaultValue = "1",
      description = "Of tracking-service. A demo of its own gets as many partitions.")
  int replicas;

  @Option(
      names = "--kill-replica",
      description = "After the measurement, kill one and time the map's return.")
  boolean killReplica;

  @Option(
      names = "--stalled-viewers",
      defaultValue = "0",
      description = "Further viewers that never read.")
  int stalledViewers;

  @Option(
      names = "--stall",
      split = ",",
      paramLabel = "PART",
      description =
          "Freeze these after the warm-up, and time the map's return: ingest-service, tracking-service, kafka, postgres.")
  List<String> stalledParts = new ArrayList<>();

  @Option(
      names = "--stall-seconds",
      defaultValue = "60",
      description = "It must be less than --seconds.")
  int stallS;

  @Option(
      names = "--stored-fixes",
      paramLabel = "N",
      description =
          "Instead of live load: store this many fixes, rounded up to a multiple of 1,200,000, and time queries of history.")
  @Nullable Long storedFixes;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "Of a running demo to use, which keeps the fixes. Without it, one is started and thrown away.")
  @Nullable Path running;

  @Option(names = "--json", description = "Print JSON instead of a table.")
  boolean json;

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException, ExecutionException {
    // The city's jurisdiction has room for no more aircraft, and a demo token lasts an hour.
    requireWithin("--aircraft", aircraft, 1, 12_000);
    requireWithin("--seconds", seconds, 1, 3000);
    requireWithin("--warm-up", warmUpS, 0, 300);
    requireWithin("--viewers", viewers, 1, 400);
    requireWithin("--organisations", organisations, 1, 400);
    requireWithin("--replicas", replicas, killReplica ? 2 : 1, 16);
    if (killReplica && !stalledParts.isEmpty()) {
      throw new IOException("give either --kill-replica or --stall");
    }
    requireWithin("--stalled-viewers", stalledViewers, 0, 100);
    requireWithin("--stored-fixes", requireNonNullElse(storedFixes, 1L), 1, 1_000_000_000);
    if (!stalledParts.isEmpty()) {
      requireWithin("--stall-seconds", stallS, 1, seconds - 1);
      if (!Stall.PARTS.containsAll(stalledParts)) {
        throw new IOException("--stall must be among " + Stall.PARTS);
      }
    }
    if (running != null) {
      measure(DataDir.existing(running.toAbsolutePath()));
      return 0;
    }
    Path root = Files.createTempDirectory("sorami-bench-demo");
    Consumer<String> progress = System.err::println;
    try (Platform platform =
        Platform.open(root, Mode.DEMO, Map.of(Port.HTTP, Ports.anyFree()), null, progress)) {
      DemoSetup.start(platform);
      Hills.load(platform.data());
      Kafka.raisePartitions(platform.data(), Math.max(Kafka.PARTITIONS, replicas));
      measure(platform.data());
    }
    DataDir.deleteTree(root);
    return 0;
  }

  private void measure(DataDir data)
      throws IOException, InterruptedException, SQLException, ExecutionException {
    if (data.mode() != Mode.DEMO) {
      throw new IOException(
          "the benchmark runs only against `sorami demo`, since it fills history with invented flights");
    }
    System.err.println("Measuring.");
    JsonNode report =
        Http.JSON.valueToTree(
            storedFixes == null
                ? new LiveBench(
                        aircraft,
                        warmUpS,
                        seconds,
                        viewers,
                        organisations,
                        stalledViewers,
                        replicas,
                        killReplica,
                        stalledParts.isEmpty() ? null : new Stall(stalledParts, stallS))
                    .run(data)
                : new QueryBench(storedFixes).run(data));
    System.out.println(json ? report.toString() : Tables.of(report));
  }

  private static void requireWithin(String option, long value, long least, long most)
      throws IOException {
    if (value < least || value > most) {
      throw new IOException(option + " must be from " + least + " to " + most);
    }
  }
}
