package sorami.standalone.dev;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Port;
import sorami.standalone.parts.Services;
import sorami.standalone.process.PidFiles;

/**
 * Shows the services' logs, and keeps asking the services for something: Quarkus looks for edits
 * only when a request comes.
 */
public final class DevSession {
  private static final long ASK_MS = 500;
  private static final List<String> SERVICES = List.of("ingest-service", "tracking-service");

  private final Path root;
  private final Map<String, ProcessHandle> packaged;
  private final Map<String, ProcessHandle> fromSource = new HashMap<>();
  private final Map<Path, Long> shown = new HashMap<>();

  /** Made before the {@link DevLock} is taken. */
  public DevSession(Path root) throws IOException {
    this.root = root;
    this.packaged = PidFiles.running(root);
    for (String service : SERVICES) {
      Path log = root.resolve("logs").resolve(service + ".log");
      shown.put(log, log.toFile().length());
    }
  }

  public void runWhile(BooleanSupplier demoRuns) throws IOException, InterruptedException {
    boolean announced = false;
    while (demoRuns.getAsBoolean()) {
      Thread.sleep(ASK_MS);
      showLogs();
      if (!announced) {
        noteStarts();
      }
      if (fromSource.size() == SERVICES.size() && areReady() && !announced) {
        announced = true;
        System.out.printf(
            "%nEdits to the dashboard and the services now show at %s. Press Ctrl-C to stop.%n",
            DataDir.existing(root).url());
      }
    }
  }

  /** The demo would start a service that cannot run from source again and again. */
  private void noteStarts() throws IOException {
    Map<String, ProcessHandle> running = PidFiles.running(root);
    for (String name : SERVICES) {
      ProcessHandle now = running.get(name);
      if (now != null && !now.equals(packaged.get(name))) {
        fromSource.putIfAbsent(name, now);
      }
      ProcessHandle first = fromSource.get(name);
      if (first != null && !first.equals(now)) {
        showLogs();
        throw new IOException(name + " did not start from source; the messages are above");
      }
    }
  }

  private boolean areReady() throws IOException, InterruptedException {
    DataDir data = DataDir.existing(root);
    boolean tracking = isReady(data.trackingPort());
    return isReady(data.port(Port.INGEST)) && tracking;
  }

  private static boolean isReady(int port) throws InterruptedException {
    try {
      return Services.isReady(port);
    } catch (IOException starting) {
      return false;
    }
  }

  private void showLogs() throws IOException {
    for (Map.Entry<Path, Long> log : shown.entrySet()) {
      if (Files.exists(log.getKey())) {
        try (FileChannel file = FileChannel.open(log.getKey())) {
          // A log that has been set aside for its size starts again.
          file.position(log.getValue() > file.size() ? 0 : log.getValue());
          Channels.newInputStream(file).transferTo(System.out);
          log.setValue(file.position());
        }
      }
    }
    System.out.flush();
  }
}
