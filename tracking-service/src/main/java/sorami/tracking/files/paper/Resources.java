package sorami.tracking.files.paper;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Files that are packed with the service. */
public final class Resources {
  private Resources() {}

  public static String text(String name) {
    try (InputStream file =
        requireNonNull(
            Thread.currentThread().getContextClassLoader().getResourceAsStream(name.substring(1)),
            name)) {
      return new String(file.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
