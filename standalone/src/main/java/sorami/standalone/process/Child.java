package sorami.standalone.process;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One running program. */
public final class Child {
  private static final Duration START_TIMEOUT = Duration.ofMinutes(5);
  private static final long MAX_LOG_BYTES = 20 << 20;

  /** Asks whether a program is serving yet. Failing to reach it counts as no. */
  public interface Probe {
    boolean isReady() throws IOException, InterruptedException;
  }

  private volatile Program program;
  private final Path root;
  private volatile Process process;

  Child(Program program, Path root) throws IOException {
    this.program = program;
    this.root = root;
    this.process = spawn(program, root);
  }

  private static Process spawn(Program program, Path root) throws IOException {
    Path log = log(program, root);
    Files.createDirectories(log.getParent());
    if (Files.exists(log) && Files.size(log) > MAX_LOG_BYTES) {
      Files.move(log, Path.of(log + ".old"), StandardCopyOption.REPLACE_EXISTING);
    }
    List<String> command = new ArrayList<>();
    // In a session of its own it misses the terminal's Ctrl-C, and can be stopped in its turn.
    Tools.find("setsid").ifPresent(command::add);
    command.addAll(program.command());
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(root.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    builder.environment().putAll(program.environment());
    Process process = builder.start();
    try {
      PidFiles.record(root, program, process.toHandle());
    } catch (IOException e) {
      // Unrecorded, it could outlive the launcher and share its files with a successor.
      process.destroyForcibly();
      throw e;
    }
    return process;
  }

  private static Path log(Program program, Path root) {
    return root.resolve("logs").resolve(program.name() + ".log");
  }

  public void awaitReady(Probe probe) throws IOException, InterruptedException {
    long deadlineNs = System.nanoTime() + START_TIMEOUT.toNanos();
    while (!answers(probe)) {
      if (!process.isAlive()) {
        throw new IOException(death());
      }
      if (System.nanoTime() > deadlineNs) {
        throw new IOException(program + " did not become ready; see " + log(program, root));
      }
      Thread.sleep(200);
    }
  }

  private static boolean answers(Probe probe) throws InterruptedException {
    try {
      return probe.isReady();
    } catch (IOException notYet) {
      return false;
    }
  }

  public OutputStream standardInput() {
    return process.getOutputStream();
  }

  public void kill() {
    process.destroyForcibly();
  }

  Process process() {
    return process;
  }

  Program program() {
    return program;
  }

  String death() {
    return "%s stopped with status %d; see %s"
        .formatted(program, process.exitValue(), log(program, root));
  }

  void restartAs(Program other) throws IOException {
    program = other;
    restart();
  }

  void restart() throws IOException {
    process = spawn(program, root);
  }
}
