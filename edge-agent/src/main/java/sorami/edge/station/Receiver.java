package sorami.edge.station;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.ZoneId;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import sorami.edge.decode.Settings;
import sorami.edge.input.Input;
import sorami.edge.input.Inputs;
import sorami.edge.input.MqttAccess;

/**
 * An input and the format that it speaks.
 *
 * @param zone of its times, if it has one of its own
 */
public record Receiver(Format format, @Nullable ZoneId zone, String where, Input input) {
  private static final long FIRST_RETRY_MS = 100;
  private static final long LONGEST_RETRY_MS = 2000;

  /** Reads {@code FORMAT[@ZONE]=WHERE}. */
  public static Receiver parse(String text) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2) {
      throw new IllegalArgumentException("'" + text + "' is not FORMAT=WHERE");
    }
    String[] named = parts[0].split("@", 2);
    Format format = Format.named(named[0]);
    return new Receiver(
        format,
        named.length < 2 ? null : ZoneId.of(named[1], ZoneId.SHORT_IDS),
        parts[1],
        Inputs.parse(parts[1], format.needs(), MqttAccess.NONE));
  }

  public Receiver with(MqttAccess mqtt) throws IOException {
    Input ready = Inputs.parse(where, format.needs(), mqtt);
    try {
      ready.check();
    } catch (IOException e) {
      throw new IOException(this + ": " + e.getMessage(), e);
    }
    return new Receiver(format, zone, where, ready);
  }

  /** Reads a finite input to its end, and any other for ever, opening it again when it fails. */
  public void read(Settings common, Tally tally) throws IOException, InterruptedException {
    Settings settings = zone == null ? common : common.inZone(zone);
    Connection connection = new Connection(this, settings, tally);
    if (input.isFinite()) {
      connection.read(() -> {});
      return;
    }
    long retryMs = FIRST_RETRY_MS;
    AtomicReference<String> trouble = new AtomicReference<>("not yet open");
    while (!Thread.interrupted()) {
      long before = tally.receptions();
      try {
        connection.read(
            () -> {
              if (!trouble.getAndSet("").isEmpty()) {
                tally.warn("open");
              }
            });
      } catch (SocketTimeoutException silence) {
        // An empty sky is silent too, so this is not worth a message.
        retryMs = FIRST_RETRY_MS;
      } catch (IOException | RuntimeException e) {
        String message = requireNonNullElse(e.getMessage(), e.toString());
        if (!message.equals(trouble.getAndSet(message))) {
          tally.warn(message + "; trying again");
        }
      }
      retryMs =
          tally.receptions() > before ? FIRST_RETRY_MS : Math.min(2 * retryMs, LONGEST_RETRY_MS);
      Thread.sleep(retryMs);
    }
  }

  boolean isFile() {
    return where.startsWith("file:");
  }

  /**
   * Short enough for a heartbeat. An input that was left to be found goes by the format that it
   * has.
   */
  String shortName(Tally tally) {
    return tally.foundFormat().orElse(format.toString())
        + "="
        + (where.length() <= 60 ? where : "..." + where.substring(where.length() - 60));
  }

  @Override
  public String toString() {
    return format + "=" + where;
  }
}
