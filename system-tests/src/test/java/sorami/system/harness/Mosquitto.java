package sorami.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Debian's MQTT broker on loopback, and its publisher. */
public final class Mosquitto implements AutoCloseable {
  public final int port = freePort();
  private Process broker;

  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0)) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Mosquitto start() throws IOException {
    Path settings =
        Cli.file(
            "mosquitto.conf",
            ("listener " + port + " 127.0.0.1\nallow_anonymous true\n").getBytes(UTF_8));
    String program =
        Files.exists(Path.of("/usr/sbin/mosquitto")) ? "/usr/sbin/mosquitto" : "mosquitto";
    broker =
        new ProcessBuilder(program, "-c", settings.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    return this;
  }

  /** Whether the broker on the port took it. */
  public static boolean publish(int port, byte[] payload, Object... options) throws Exception {
    List<Object> command =
        new ArrayList<>(
            List.of(
                "-h",
                "localhost",
                "-p",
                port,
                "-q",
                1,
                "-t",
                "/sensor/a/upload",
                "-f",
                Cli.file("payload", payload)));
    command.addAll(List.of(options));
    return Cli.run(Cli.command(List.of("mosquitto_pub"), command.toArray())).status() == 0;
  }

  @Override
  public void close() {
    broker.destroyForcibly().onExit().join();
  }
}
