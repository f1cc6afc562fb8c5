package sorami.standalone.data;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Properties;
import java.util.concurrent.ThreadLocalRandom;

/** Chooses ports. Offsets from {@code --port} would make instances on 8080 and 8081 collide. */
public final class Ports {
  // Below the range from which systems pick the ports of outgoing connections.
  private static final int FIRST = 20_000;
  private static final int LAST = 32_000;

  private Ports() {}

  /** Keeps each stored port that is still free, and finds others for the rest. */
  static void assign(Properties ports, int httpPort, Path file) throws IOException {
    if (httpPort < 1 || httpPort > 65_535) {
      throw new IOException("--port " + httpPort + " is not from 1 to 65535");
    }
    ports.setProperty(Port.HTTP.name(), Integer.toString(httpPort));
    for (Port port : Port.values()) {
      String stored = ports.getProperty(port.name());
      if (stored != null && !stored.matches("[1-9][0-9]{0,4}")) {
        throw new IOException(port + " in " + file + " is not a port number");
      }
      if (stored != null && isFree(Integer.parseInt(stored))) {
        continue;
      }
      if (stored != null && port.isKnownOutside()) {
        String remedy =
            port == Port.HTTP ? "choose another with --port" : "free it, or change it in " + file;
        throw new IOException(
            "port %s, for %s, is in use; %s".formatted(stored, port.purpose(), remedy));
      }
      String found;
      do {
        found = Integer.toString(anyFree());
      } while (ports.containsValue(found));
      ports.setProperty(port.name(), found);
    }
  }

  public static int anyFree() {
    return ThreadLocalRandom.current()
        .ints(1000, FIRST, LAST)
        .filter(Ports::isFree)
        .findFirst()
        .orElseThrow();
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }
}
