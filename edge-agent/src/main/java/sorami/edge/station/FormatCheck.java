package sorami.edge.station;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import sorami.edge.decode.Settings;
import sorami.edge.input.Feed;

/** Looks on as a feed is read: notes that bytes come, and says so if they are of another format. */
final class FormatCheck extends FilterInputStream {
  private static final int SAMPLE_BYTES = 8192;
  private static final int PATIENCE_BYTES = 2048;

  private final Receiver receiver;
  private final Settings settings;
  private final Tally tally;
  private final long recognisedBefore;
  private final ByteArrayOutputStream sample = new ByteArrayOutputStream();
  private boolean judged;

  FormatCheck(InputStream bytes, Receiver receiver, Settings settings, Tally tally) {
    super(bytes);
    this.receiver = receiver;
    this.settings = settings;
    this.tally = tally;
    this.recognisedBefore = tally.recognitions();
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    // The decoder asks for more only when it has dealt with what it was given.
    if (sample.size() >= PATIENCE_BYTES) {
      judge();
    }
    int read = in.read(buffer, offset, length);
    if (read > 0) {
      tally.bytesCame(read);
      sample.write(buffer, offset, judged ? 0 : Math.min(read, SAMPLE_BYTES - sample.size()));
    }
    return read;
  }

  /** Gives the hint, once, if nothing so far was of the receiver's format. */
  void judge() {
    if (!judged && sample.size() > 0 && tally.recognitions() == recognisedBefore) {
      tally.warn(
          Arrays.stream(Format.values())
              .filter(other -> other != receiver.format() && recognises(other))
              .findFirst()
              .map(
                  other ->
                      "this looks like the format '%s', not '%s'"
                          .formatted(other, receiver.format()))
              .orElse(
                  "nothing here is of the format '%s' or any other; check the format and, if it came from a serial port, the baud rate (serial:DEVICE@BAUD)"
                      .formatted(receiver.format())));
    }
    judged = true;
  }

  private boolean recognises(Format format) {
    Tally trial = new Tally(reception -> {}, message -> {});
    try {
      format
          .decoder(settings)
          .decode(Feed.live(new ByteArrayInputStream(sample.toByteArray())), trial);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return trial.recognitions() > 0;
  }
}
