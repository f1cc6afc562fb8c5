package sorami.edge.station;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sorami.edge.decode.Decoder;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;
import sorami.edge.input.Feed;

/**
 * Reads until the bytes show their format, trying other baud rates if it may, and then hands over.
 */
final class AutoDecoder implements Decoder {
  private static final int BLOCK_BYTES = 8192;

  /** A file or a message comes in blocks of this size, which holds a compressed batch. */
  private static final int WINDOW_BYTES = 16 * BLOCK_BYTES;

  /** Every receiver that says anything says it once a second. */
  private static final long AT_EACH_RATE_MS = 1200;

  private static final int ENOUGH_TO_JUDGE = 32;

  private final Settings settings;
  private volatile @Nullable Decoder found;

  AutoDecoder(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void decode(Feed feed, Sink sink) throws IOException {
    Decoder decoder = found;
    if (decoder != null) {
      decoder.decode(feed, sink);
      return;
    }
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    byte[] block = new byte[WINDOW_BYTES];
    long sinceMs = 0;
    Feed.Tuner tuner = feed.tuner();
    for (int read = feed.bytes().read(block); read >= 0; read = feed.bytes().read(block)) {
      sinceMs = sample.size() == 0 ? settings.clock().millis() : sinceMs;
      sample.write(block, 0, read);
      byte[] bytes = sample.toByteArray();
      Optional<Format> format = Format.of(bytes, settings);
      if (format.isPresent()) {
        sink.found(format.get().toString());
        sink.warn(
            "the format is '"
                + format.get()
                + "'"
                + (tuner == null ? "" : ", at " + tuner.baud() + " baud"));
        decoder = format.get().decoder(settings);
        found = decoder;
        decoder.decode(
            feed.through(new SequenceInputStream(new ByteArrayInputStream(bytes), feed.bytes())),
            sink);
        return;
      }
      long waitedMs = Math.abs(settings.clock().millis() - sinceMs);
      if (tuner != null && waitedMs >= AT_EACH_RATE_MS && !isReadable(bytes)) {
        tuner.tryNext();
        sample.reset();
      } else if (bytes.length > BLOCK_BYTES) {
        sink.passOver("block of no known format");
        sample.reset();
        sample.write(bytes, bytes.length - BLOCK_BYTES / 2, BLOCK_BYTES / 2);
      }
    }
  }

  /** Text, such as a board prints when it starts, shows that the rate is right. */
  private static boolean isReadable(byte[] bytes) {
    int from = Math.max(0, bytes.length - ENOUGH_TO_JUDGE);
    return bytes.length >= ENOUGH_TO_JUDGE
        && Feed.isText(ByteBuffer.wrap(bytes).position(from))
        && IntStream.range(from, bytes.length).allMatch(at -> bytes[at] > 0);
  }

  @Override
  public void tick(Sink sink) {
    Optional.ofNullable(found).ifPresent(decoder -> decoder.tick(sink));
  }

  /** What is plugged in next may be another receiver. */
  @Override
  public void finish(Sink sink) {
    Optional.ofNullable(found).ifPresent(decoder -> decoder.finish(sink));
    found = null;
  }
}
