package sorami.edge.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * An open input.
 *
 * @param imported the bytes come from a finished file, so their dates are taken as written
 * @param storedAt present while the bytes being read were stored earlier: when the last of them was
 */
public record Feed(InputStream bytes, boolean imported, Supplier<Optional<Instant>> storedAt)
    implements Closeable {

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
