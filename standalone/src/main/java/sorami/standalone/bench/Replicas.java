package sorami.standalone.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Ports;
import sorami.standalone.parts.Http;
import sorami.standalone.parts.Services;
import sorami.standalone.process.Child;
import sorami.standalone.process.PidFiles;
import sorami.standalone.process.Supervisor;

/** The demo's tracking-service and further replicas of it, and how they share the work. */
public final class Replicas implements AutoCloseable {
  /** What one replica did, in percent of what all did. */
  public record Share(String name, long fusionPercent, long historyPercent) {}

  private static final String FUSED = "sorami_fusion_tracks_total";
  private static final String STORED = "sorami_history_fixes_total";

  private final Supervisor supervisor;
  private final Map<String, Integer> ports = new LinkedHashMap<>();
  private final Path root;
  private Map<String, Double> fused = Map.of();
  private Map<String, Double> stored = Map.of();

  Replicas(Path root) {
    this.root = root;
    supervisor = new Supervisor(root, message -> {});
    Runtime.getRuntime().addShutdownHook(new Thread(supervisor::close));
  }

  void start(DataDir data, int count) throws IOException, InterruptedException {
    ports.put("tracking-service", data.trackingPort());
    for (int n = 2; n <= count; n++) {
      int port = Ports.anyFree();
      Child child = supervisor.start(Services.tracking(data, "tracking-" + n, port));
      child.awaitReady(() -> Services.isReady(port));
      ports.put("tracking-" + n, port);
    }
  }

  void beginCounting() throws IOException, InterruptedException {
    fused = since(Map.of(), FUSED);
    stored = since(Map.of(), STORED);
  }

  List<Share> shares() throws IOException, InterruptedException {
    Map<String, Double> fusion = since(fused, FUSED);
    Map<String, Double> history = since(stored, STORED);
    return ports.keySet().stream()
        .map(name -> new Share(name, percent(fusion, name), percent(history, name)))
        .toList();
  }

  /** As with {@code kill -9}. */
  void killLast() throws IOException {
    requireNonNull(PidFiles.running(root).get("tracking-" + ports.size())).destroyForcibly();
  }

  private Map<String, Double> since(Map<String, Double> before, String counter)
      throws IOException, InterruptedException {
    Map<String, Double> counts = new HashMap<>();
    for (Map.Entry<String, Integer> replica : ports.entrySet()) {
      double now =
          Http.text("http://127.0.0.1:" + replica.getValue() + "/q/metrics")
              .lines()
              .filter(line -> line.startsWith(counter + " "))
              .mapToDouble(line -> Double.parseDouble(line.substring(counter.length())))
              .sum();
      counts.put(replica.getKey(), now - before.getOrDefault(replica.getKey(), 0.0));
    }
    return counts;
  }

  private static long percent(Map<String, Double> counts, String name) {
    return Math.round(
        100
            * counts.getOrDefault(name, 0.0)
            / counts.values().stream().mapToDouble(count -> count).sum());
  }

  @Override
  public void close() {
    supervisor.close();
  }
}
