package sorami.edge.input;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Reads the WHERE of {@code --input FORMAT=WHERE}. */
public final class Inputs {
  public static final String FORMS =
      "serial:DEVICE[@BAUD], tcp:HOST:PORT, udp:[ADDRESS:]PORT, file:PATH, follow:PATH or -";

  /** An input that is open but has said nothing for this long is opened again. */
  static final Duration SILENCE = Duration.ofSeconds(20);

  private static final int DEFAULT_BAUD = 115_200;

  private Inputs() {}

  /**
   * Makes the input that the text names.
   *
   * @param lines whether the format is text, of which each datagram ends a line
   */
  public static Input parse(String where, boolean lines) {
    if (where.equals("-")) {
      return new StandardInput();
    }
    String[] parts = where.split(":", 2);
    String rest = parts.length == 2 ? parts[1] : "";
    return switch (rest.isEmpty() ? "" : parts[0]) {
      case "serial" -> serial(rest);
      case "tcp" -> new TcpInput(address(rest, null));
      case "udp" -> new UdpInput(address(rest, "127.0.0.1"), lines);
      case "file" -> new FileInput(Path.of(rest));
      case "follow" -> new FollowInput(Path.of(rest));
      default -> throw new IllegalArgumentException("'" + where + "' is none of " + FORMS);
    };
  }

  private static Input serial(String text) {
    int at = text.lastIndexOf('@');
    return at < 0
        ? new SerialInput(text, DEFAULT_BAUD)
        : new SerialInput(
            text.substring(0, at), number("baud rate", text.substring(at + 1), 4_000_000));
  }

  /** Reads {@code HOST:PORT}, or only a port where there is a default host. */
  public static InetSocketAddress address(String text, @Nullable String defaultHost) {
    int colon = text.lastIndexOf(':');
    String host = colon > 0 ? text.substring(0, colon) : defaultHost;
    if (host == null) {
      throw new IllegalArgumentException("'" + text + "' is not HOST:PORT");
    }
    return InetSocketAddress.createUnresolved(
        host, number("port", text.substring(colon + 1), 65_535));
  }

  /** Looks the host up anew, since its address may have changed since the last attempt. */
  public static InetSocketAddress resolved(InetSocketAddress address) throws IOException {
    return new InetSocketAddress(
        InetAddress.getAllByName(address.getHostString())[0], address.getPort());
  }

  private static int number(String what, String text, int max) {
    int value = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
    if (value < 1 || value > max) {
      throw new IllegalArgumentException(what + " '" + text + "' is not a number from 1 to " + max);
    }
    return value;
  }
}
