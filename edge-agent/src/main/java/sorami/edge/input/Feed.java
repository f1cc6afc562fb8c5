package sorami.edge.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An open input.
 *
 * @param imported the bytes come from a finished file, so their dates are taken as written
 * @param tuner present while the baud rate of a serial port is still to be found
 * @param storedAt present while the bytes being read were stored earlier: when the last of them was
 */
public record Feed(
    InputStream bytes,
    boolean imported,
    Supplier<Optional<Instant>> storedAt,
    @Nullable Tuner tuner)
    implements Closeable {
  /** Changes the baud rate of an open port. */
  public interface Tuner {
    int baud();

    void tryNext();
  }

  public Feed(InputStream bytes, boolean imported, Supplier<Optional<Instant>> storedAt) {
    this(bytes, imported, storedAt, null);
  }

  /** The same feed, read through another stream. */
  public Feed through(InputStream other) {
    return new Feed(other, imported, storedAt, tuner);
  }

  /** Whether there is no control character but those of layout. */
  public static boolean isText(ByteBuffer bytes) {
    return IntStream.range(bytes.position(), bytes.limit())
        .map(bytes::get)
        .allMatch(c -> c < 0 || c >= ' ' || c == '\t' || c == '\r' || c == '\n');
  }

  public static Feed live(InputStream bytes) {
    return new Feed(bytes, false, Optional::empty);
  }

  public static Feed recording(InputStream bytes, Instant storedAt) {
    return new Feed(bytes, true, () -> Optional.of(storedAt));
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
