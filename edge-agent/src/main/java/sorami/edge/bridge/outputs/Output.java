package sorami.edge.bridge.outputs;

import java.net.InetSocketAddress;
import java.util.stream.Stream;
import sorami.edge.bridge.formats.OutputFormat;
import sorami.edge.input.Inputs;

/** A format and where it goes: one {@code --output}. */
public record Output(OutputFormat format, Way way, InetSocketAddress address, String text) {
  public static final String FORMS =
      "udp:HOST:PORT, tcp:HOST:PORT, tls:HOST:PORT or listen:[ADDRESS:]PORT";

  /** How it is carried. */
  public enum Way {
    UDP,
    TCP,
    TLS,
    LISTEN
  }

  /** Reads {@code FORMAT=WHERE}. */
  public static Output parse(String text) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2) {
      throw new IllegalArgumentException("'" + text + "' is not FORMAT=WHERE");
    }
    OutputFormat format = OutputFormat.named(parts[0]);
    String[] where = parts[1].split(":(//)?", 2);
    Way way =
        Stream.of(Way.values())
            .filter(one -> where.length == 2 && one.name().equalsIgnoreCase(where[0]))
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException("'" + parts[1] + "' is none of " + FORMS));
    return new Output(
        format, way, Inputs.address(where[1], way == Way.LISTEN ? "127.0.0.1" : null), text);
  }

  @Override
  public String toString() {
    return text;
  }
}
