package sorami.edge.input;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the WHERE of {@code --input FORMAT=WHERE}. */
public final class Inputs {
  public static final String FORMS =
      "serial:DEVICE[@BAUD], tcp:HOST:PORT, udp:[ADDRESS:]PORT, mqtt[s]:HOST:PORT, mqtt[s]-server:[ADDRESS:]PORT, zmq:HOST:PORT, file:PATH, follow:PATH or -";

  /** An input that is open but has said nothing for this long is opened again. */
  static final Duration SILENCE = Duration.ofSeconds(20);

  /** The first is the default. */
  private static final List<Integer> COMMON_BAUDS =
      List.of(115_200, 57_600, 9600, 38_400, 4800, 19_200, 230_400, 460_800, 921_600);

  private Inputs() {}

  /** What a format asks of its input. */
  public enum Need {
    /** It may be text, of which each datagram ends a line. */
    LINES,
    /** Its receivers may be silent for long, and may reset when their port is opened. */
    PATIENCE,
    /** The baud rate is to be found, unless it is given. */
    SEARCH
  }

  /** Makes the input that the text names. */
  public static Input parse(String where, Set<Need> needs, MqttAccess mqtt) {
    boolean patient = needs.contains(Need.PATIENCE);
    if (where.equals("-")) {
      return new StandardInput();
    }
    String[] parts = where.split(":", 2);
    // Other programs write such places as URLs.
    String rest =
        parts.length < 2
            ? ""
            : parts[0].matches("file|follow|serial")
                ? parts[1]
                : parts[1].replaceFirst("^(tcp:)?//", "");
    return switch (rest.isEmpty() ? "" : parts[0]) {
      case "serial" -> serial(rest, patient, needs.contains(Need.SEARCH));
      case "tcp" -> new TcpInput(address(rest, null), patient);
      case "udp" -> new UdpInput(address(rest, "127.0.0.1"), needs.contains(Need.LINES));
      case "mqtt", "mqtts" -> new MqttInput(address(rest, null), parts[0].equals("mqtts"), mqtt);
      case "mqtt-server", "mqtts-server" ->
          new MqttServerInput(address(rest, "127.0.0.1"), parts[0].startsWith("mqtts"), mqtt);
      case "zmq" -> new ZmqInput(address(rest, null));
      case "file" -> new FileInput(Path.of(rest));
      case "follow" -> new FollowInput(Path.of(rest));
      default -> throw new IllegalArgumentException("'" + where + "' is none of " + FORMS);
    };
  }

  private static Input serial(String text, boolean patient, boolean search) {
    int at = text.lastIndexOf('@');
    return at < 0
        ? new SerialInput(text, search ? COMMON_BAUDS : COMMON_BAUDS.subList(0, 1), patient)
        : new SerialInput(
            text.substring(0, at),
            List.of(number("baud rate", text.substring(at + 1), 4_000_000)),
            patient);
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
