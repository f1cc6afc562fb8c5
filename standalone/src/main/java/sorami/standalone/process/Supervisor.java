package sorami.standalone.process;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Owns an instance's children: starts them, starts again those that die, and stops them all. */
public final class Supervisor implements AutoCloseable {
  private static final long WATCH_MS = 500;
  private static final long LEAST_RESTART_GAP_NS = TimeUnit.SECONDS.toNanos(5);

  private final Path root;
  private final Consumer<String> messages;
  private final Deque<Child> children = new ArrayDeque<>();
  private boolean stopped;

  public Supervisor(Path root, Consumer<String> messages) {
    this.root = root;
    this.messages = messages;
  }

  public synchronized Child start(Program program) throws IOException {
    if (stopped) {
      throw new IOException("stopped before " + program + " had started");
    }
    Child child = new Child(program, root);
    children.push(child);
    return child;
  }

  /** Stops a child, and starts another program in its place. */
  public synchronized void replace(Child child, Program program) throws IOException {
    if (!stopped) {
      PidFiles.stop(child.process().toHandle(), child.program().stopSignal());
      child.restartAs(program);
    }
  }

  /** Runs a program that does one job and ends. */
  public void run(Program program) throws IOException, InterruptedException {
    Child child = start(program);
    int status = child.process().waitFor();
    synchronized (this) {
      children.remove(child);
    }
    if (status != 0) {
      throw new IOException(child.death());
    }
  }

  /** Returns once the supervisor is closed. */
  public synchronized void watch() throws InterruptedException {
    Map<Child, Long> restartedNs = new HashMap<>();
    while (!stopped) {
      for (Child child : children) {
        Long lastNs = restartedNs.get(child);
        if (!child.process().isAlive()
            && (lastNs == null || System.nanoTime() - lastNs > LEAST_RESTART_GAP_NS)) {
          messages.accept(child.death() + ". Restarting it.");
          restartedNs.put(child, System.nanoTime());
          try {
            child.restart();
          } catch (IOException e) {
            // With the disk full, say. It is tried again.
            messages.accept(child.program() + " cannot be started: " + e.getMessage());
          }
        }
      }
      wait(WATCH_MS);
    }
  }

  /** Stops the children in the reverse of the order in which they started. */
  @Override
  public synchronized void close() {
    if (!children.isEmpty()) {
      messages.accept("Stopping.");
    }
    stopped = true;
    while (!children.isEmpty()) {
      Child child = children.pop();
      PidFiles.stop(child.process().toHandle(), child.program().stopSignal());
    }
  }
}
