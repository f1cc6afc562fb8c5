package sorami.tracking.support.threads;

import java.time.Duration;
import java.util.concurrent.ThreadFactory;
import org.jboss.logging.Logger;
import sorami.tracking.support.errors.Failures;

/** A thread that repeats a task until the service stops, and outlives whatever the task throws. */
public final class Worker {
  private static final Logger LOG = Logger.getLogger(Worker.class);
  private static final long RETRY_MS = 1000;

  /** A round is this long only if it hangs: every wait in one has a shorter time-out. */
  private static final Duration STUCK = Duration.ofMinutes(10);

  /** One round of work, which waits as long as it needs to. */
  public interface Task {
    void run() throws InterruptedException;
  }

  private final Thread thread;
  private volatile boolean stopping;
  private volatile boolean failing;
  private volatile long failingSinceNs;
  private volatile long roundBeganNs = System.nanoTime();

  Worker(String name, Task task, boolean once) {
    thread = daemons(name).newThread(() -> repeat(task, once));
  }

  /** Lets it give way to the live path, where the Java runtime is set to heed priorities. */
  @SuppressWarnings("ThreadPriorityCheck") // Nothing depends on it but latency.
  public void inBackground() {
    thread.setPriority(Thread.MIN_PRIORITY);
  }

  public String name() {
    return thread.getName();
  }

  /** Whether every round has failed for this long, or one hangs. */
  public boolean isInTroubleFor(Duration time) {
    return isStuck() || (failing && System.nanoTime() - failingSinceNs >= time.toNanos());
  }

  boolean isStuck() {
    return thread.isAlive() && System.nanoTime() - roundBeganNs > STUCK.toNanos();
  }

  /** Makes the round that is under way fail, so that the next can begin. */
  void interrupt() {
    thread.interrupt();
  }

  void start() {
    thread.start();
  }

  void askToStop() {
    stopping = true;
    interrupt();
  }

  void awaitEnd() throws InterruptedException {
    thread.join(1000);
  }

  private void repeat(Task task, boolean once) {
    while (!stopping) {
      try {
        if (failing) {
          Thread.sleep(RETRY_MS);
        }
        roundBeganNs = System.nanoTime();
        task.run();
        if (failing) {
          LOG.info(name() + " works again");
        }
        failing = false;
        if (once) {
          return;
        }
      } catch (InterruptedException | RuntimeException | Error e) {
        if (!failing && !stopping) {
          failingSinceNs = System.nanoTime();
          LOG.warn(name() + " failed and will try again: " + Failures.describe(e));
          LOG.debug("The failure in full", e);
        }
        failing = true;
      }
    }
  }

  /** For a pool whose threads must not keep the service from stopping. */
  public static ThreadFactory daemons(String name) {
    return work -> {
      Thread thread = new Thread(work, name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
