package sorami.edge.station;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.SocketTimeoutException;
import sorami.edge.decode.Decoder;
import sorami.edge.decode.Settings;
import sorami.edge.input.Feed;
import sorami.edge.input.Input;
import sorami.edge.input.Inputs;

/** An input and the format that it speaks. */
public record Receiver(Format format, String where, Input input) {
  private static final long FIRST_RETRY_MS = 100;
  private static final long LONGEST_RETRY_MS = 2000;

  /** Reads {@code FORMAT=WHERE}. */
  public static Receiver parse(String text) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2) {
      throw new IllegalArgumentException("'" + text + "' is not FORMAT=WHERE");
    }
    return of(Format.named(parts[0]), parts[1]);
  }

  public static Receiver of(Format format, String where) {
    return new Receiver(format, where, Inputs.parse(where, format.isText()));
  }

  /** Reads a finite input to its end, and any other for ever, opening it again when it fails. */
  public void read(Settings settings, Tally tally) throws IOException, InterruptedException {
    Decoder decoder = format.decoder(settings);
    if (input.isFinite()) {
      try (Feed feed = input.open()) {
        decode(decoder, feed, settings, tally);
      }
      return;
    }
    long retryMs = FIRST_RETRY_MS;
    String trouble = "not yet open";
    while (true) {
      long before = tally.receptions();
      try (Feed feed = input.open()) {
        if (!trouble.isEmpty()) {
          tally.warn("open");
          trouble = "";
        }
        decode(decoder, feed, settings, tally);
      } catch (SocketTimeoutException silence) {
        // An empty sky is silent too, so this is not worth a message.
        retryMs = FIRST_RETRY_MS;
      } catch (IOException | RuntimeException e) {
        String message = requireNonNullElse(e.getMessage(), e.toString());
        if (!message.equals(trouble)) {
          tally.warn(message + "; trying again");
          trouble = message;
        }
      }
      retryMs =
          tally.receptions() > before ? FIRST_RETRY_MS : Math.min(2 * retryMs, LONGEST_RETRY_MS);
      Thread.sleep(retryMs);
    }
  }

  private void decode(Decoder decoder, Feed feed, Settings settings, Tally tally)
      throws IOException {
    FormatCheck check = new FormatCheck(feed.bytes(), this, settings, tally);
    tally.setOpen(true);
    try {
      decoder.decode(new Feed(check, feed.imported(), feed.storedAt()), tally);
      check.judge();
    } finally {
      decoder.finish(tally);
      tally.setOpen(false);
    }
  }

  boolean isFile() {
    return where.startsWith("file:");
  }

  /** Short enough for a heartbeat. */
  String shortName() {
    return where.length() <= 60
        ? toString()
        : format + "=..." + where.substring(where.length() - 60);
  }

  @Override
  public String toString() {
    return format + "=" + where;
  }
}
