package sorami.edge.station;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Settings;
import sorami.edge.input.Feed;

/**
 * Looks on as an input is read: notes that bytes come, and says so if they are of another format.
 */
final class FormatCheck {
  private static final int SAMPLE_BYTES = 8192;

  private static final long PATIENCE_MS = 3000;

  private final Receiver receiver;
  private final Settings settings;
  private final Tally tally;
  private final long recognisedBefore;
  private final ByteArrayOutputStream sample = new ByteArrayOutputStream();
  private long sinceMs;
  private boolean judged;

  FormatCheck(Receiver receiver, Settings settings, Tally tally) {
    this.receiver = receiver;
    this.settings = settings;
    this.tally = tally;
    this.recognisedBefore = tally.recognitions();
  }

  Feed watching(Feed feed) {
    return feed.through(
        new FilterInputStream(feed.bytes()) {
          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {

            int read = in.read(buffer, offset, length);
            if (read > 0) {
              keep(buffer, offset, read);
            }
            return read;
          }
        });
  }

  private synchronized void keep(byte[] buffer, int offset, int length) {
    tally.bytesCame(length);
    sinceMs = sample.size() == 0 ? settings.clock().millis() : sinceMs;
    sample.write(buffer, offset, judged ? 0 : Math.min(length, SAMPLE_BYTES - sample.size()));
  }

  /** A search for the baud rate needs time for each. */
  synchronized void tick() {
    if (Math.abs(settings.clock().millis() - sinceMs)
        > (receiver.format() == Format.AUTO ? 5 : 1) * PATIENCE_MS) {
      judge();
    }
  }

  /** Gives the hint, once, if nothing so far was of the receiver's format. */
  synchronized void judge() {
    if (judged || sample.toString(ISO_8859_1).matches("[\\x00- \\xEF\\xBB\\xBF\\xFE\\xFF]*")) {
      return;
    }
    judged = true;
    tally.contentCame();
    if (tally.recognitions() == recognisedBefore) {
      String format =
          receiver.format() == Format.AUTO
              ? "any known format"
              : "the format '" + receiver.format() + "' or any other";
      tally.warn(
          Format.of(sample.toByteArray(), settings)
              .filter(other -> other != receiver.format())
              .map(
                  other ->
                      "this looks like the format '%s', not '%s'"
                          .formatted(other, receiver.format()))
              .orElse(
                  "nothing here is of "
                      + format
                      + (Feed.isText(ByteBuffer.wrap(sample.toByteArray()))
                          ? "; it is text that starts with '"
                              + BadRecordException.shown(sample.toString(UTF_8).strip())
                              + "'. A board that has just started may say no more until it hears a drone"
                          : "; check the format and, if it came from a serial port, the baud rate (serial:DEVICE@BAUD)")));
    }
  }
}
