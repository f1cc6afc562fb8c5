package sorami.standalone.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Install;
import sorami.standalone.data.Mode;
import sorami.standalone.dev.Checkout;
import sorami.standalone.dev.DevLock;
import sorami.standalone.dev.DevSession;

/** {@code ./sorami dev}. */
@Command(
    name = "dev",
    description =
        "Run the demo's services from source, so that edits show. Starts the demo if none is running.")
final class DevCommand implements Callable<Integer> {
  @Mixin ServerOptions server;

  @Option(names = "--no-traffic", description = "As for demo, if one has to be started.")
  boolean noTraffic;

  @Override
  @SuppressWarnings("try") // The lock only has to be held.
  public Integer call() throws IOException, InterruptedException {
    Path root = server.data.path(Mode.DEMO);
    if (Files.exists(root.resolve(DataDir.MODE)) && DataDir.existing(root).mode() != Mode.DEMO) {
      throw new IOException(root + " is not a demo's; choose another with --data");
    }
    Checkout.current().orElseThrow().compile();
    DevSession session = new DevSession(root);
    try (FileChannel lock = DevLock.hold(root)) {
      if (isRunning(root)) {
        System.out.println("Starting the running demo's services again, from source.");
        session.runWhile(() -> isRunning(root));
        System.out.println("The demo has stopped.");
        return 0;
      }
      Process demo = startDemo(root);
      session.runWhile(demo::isAlive);
      return demo.exitValue();
    }
  }

  private static boolean isRunning(Path root) {
    try (FileChannel free = DataDir.tryLock(root)) {
      return free == null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Process startDemo(Path root) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Install.home().resolve("bin/sorami").toString(),
                "demo",
                "--port=" + server.port,
                "--data=" + root));
    if (server.stationsPort != null) {
      command.add("--stations-port=" + server.stationsPort);
    }
    if (noTraffic) {
      command.add("--no-traffic");
    }
    Process demo = new ProcessBuilder(command).inheritIO().start();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  demo.destroy();
                  demo.onExit().join();
                }));
    return demo;
  }
}
