package sorami.standalone.platform;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Host;
import sorami.standalone.data.Mode;
import sorami.standalone.data.Port;
import sorami.standalone.gateway.Gateway;
import sorami.standalone.parts.Kafka;
import sorami.standalone.parts.Keycloak;
import sorami.standalone.parts.Postgres;
import sorami.standalone.parts.Realm;
import sorami.standalone.parts.Services;
import sorami.standalone.process.Child;
import sorami.standalone.process.PidFiles;
import sorami.standalone.process.Program;
import sorami.standalone.process.Supervisor;

/** One running instance of everything. */
public final class Platform implements AutoCloseable {
  /** A step of the start. */
  public interface Step {
    void run() throws IOException, InterruptedException;
  }

  private final FileChannel lock;
  private final DataDir data;
  private final Supervisor supervisor;
  private final Consumer<String> messages;
  private final long startNs = System.nanoTime();
  private final Map<Child, Program> services = new LinkedHashMap<>();
  private UnaryOperator<Program> serviceForm = UnaryOperator.identity();
  private @Nullable Child broker;

  private Platform(
      FileChannel lock, DataDir data, Supervisor supervisor, Consumer<String> messages) {
    this.lock = lock;
    this.data = data;
    this.supervisor = supervisor;
    this.messages = messages;
  }

  public static Platform open(
      Path root,
      Mode mode,
      Map<Port, Integer> ports,
      @Nullable Host host,
      Consumer<String> messages)
      throws IOException {
    FileChannel lock = DataDir.lock(root);
    int leftovers = PidFiles.stopAll(root);
    if (leftovers > 0) {
      messages.accept("Stopped " + leftovers + " processes that an earlier run left behind.");
    }
    DataDir data = DataDir.prepare(root, mode, ports, host);
    Supervisor supervisor = new Supervisor(root, messages);
    Runtime.getRuntime().addShutdownHook(new Thread(supervisor::close));
    messages.accept("Starting Sorami with its data in " + root);
    return new Platform(lock, data, supervisor, messages);
  }

  /**
   * Starts each part as soon as those it needs are ready.
   *
   * @param accounts for a realm that does not exist yet
   */
  public void start(List<Realm.Account> accounts) throws IOException, InterruptedException {
    step(
        "PostgreSQL",
        () -> Postgres.start(data, supervisor).awaitReady(() -> Postgres.setUp(data)));
    Child keycloak = Keycloak.start(data, supervisor);
    Child kafka = Kafka.start(data, supervisor);
    step("Kafka", () -> kafka.awaitReady(() -> Kafka.setUp(data)));
    broker = kafka;
    Child ingest = startService(Services.ingest(data, "ingest-service", data.port(Port.INGEST)));
    step("ingest-service", () -> ingest.awaitReady(() -> Services.isReady(data.port(Port.INGEST))));
    step(
        "Keycloak",
        () -> {
          keycloak.awaitReady(() -> Keycloak.isReady(data));
          Realm.setUp(data, accounts);
        });
    Child tracking = startService(Services.tracking(data, "tracking-service", data.trackingPort()));
    step(
        "tracking-service", () -> tracking.awaitReady(() -> Services.isReady(data.trackingPort())));
    if (data.host().isPresent()) {
      step("HTTPS", () -> Gateway.start(supervisor).awaitReady(() -> Gateway.isReady(data)));
    }
  }

  private Child startService(Program packaged) throws IOException {
    Child child = supervisor.start(serviceForm.apply(packaged));
    services.put(child, packaged);
    return child;
  }

  /** Has each of the two services run in another form than the packaged one, from now on. */
  public void runServicesAs(UnaryOperator<Program> form) throws IOException {
    serviceForm = form;
    for (Map.Entry<Child, Program> service : services.entrySet()) {
      supervisor.replace(service.getKey(), form.apply(service.getValue()));
    }
  }

  public void step(String name, Step step) throws IOException, InterruptedException {
    step.run();
    messages.accept(
        "  %3d s  %s: ready"
            .formatted(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNs), name));
  }

  public void runUntilStopped() throws InterruptedException {
    messages.accept("\nLogs are in " + data.path("logs") + ". Press Ctrl-C to stop.");
    ClockNotice.start(data, messages);
    BrokerClockWatch.start(requireNonNull(broker), messages);
    supervisor.watch();
  }

  public DataDir data() {
    return data;
  }

  public Supervisor supervisor() {
    return supervisor;
  }

  @Override
  public void close() throws IOException {
    supervisor.close();
    lock.close();
  }
}
