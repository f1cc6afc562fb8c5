package sorami.tracking;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public recordings. Without them a test is skipped. */
public final class Recordings {
  private Recordings() {}

  public static Path path(String name) {
    Path file = Path.of(System.getProperty("sorami.recordings")).resolve(name);
    assumeTrue(Files.exists(file), "the recording " + name + " is absent");
    return file;
  }
}
