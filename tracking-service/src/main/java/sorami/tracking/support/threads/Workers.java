package sorami.tracking.support.threads;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jboss.logging.Logger;

/** The service's own threads. */
@Singleton
public class Workers {
  private static final Logger LOG = Logger.getLogger(Workers.class);
  private static final long WATCH_MS = 60_000;

  private final List<Worker> all = new CopyOnWriteArrayList<>();

  /** Repeats a task until the service stops. */
  public Worker start(String name, Worker.Task task) {
    return add(new Worker(name, task, false));
  }

  /** Tries a task until it has succeeded. */
  public void once(String name, Worker.Task task) {
    add(new Worker(name, task, true));
  }

  /** The names of those that have been failing for this long, or hang. */
  public List<String> inTroubleFor(Duration time) {
    return all.stream().filter(worker -> worker.isInTroubleFor(time)).map(Worker::name).toList();
  }

  private Worker add(Worker worker) {
    all.add(worker);
    worker.start();
    return worker;
  }

  void watch(@Observes StartupEvent event) {
    start(
        "watchdog",
        () -> {
          Thread.sleep(WATCH_MS);
          List<Worker> stuck = all.stream().filter(Worker::isStuck).toList();
          stuck.forEach(Worker::interrupt);
          Thread.sleep(WATCH_MS);
          for (Worker worker : stuck) {
            if (worker.isStuck()) {
              LOG.error(
                  "Ending the process, so that it is started again: " + worker.name() + " hangs");
              Runtime.getRuntime().halt(1);
            }
          }
        });
  }

  void stop(@Observes ShutdownEvent event) throws InterruptedException {
    all.forEach(Worker::askToStop);
    for (Worker worker : all) {
      worker.awaitEnd();
    }
  }
}
