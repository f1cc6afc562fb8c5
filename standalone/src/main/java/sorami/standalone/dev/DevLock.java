package sorami.standalone.dev;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * How {@code dev} asks a running demo to run from source: by a lock, which ends with its process.
 */
public final class DevLock {
  private static final int TRIES = 10;
  private static final String FILE = "dev.lock";

  private DevLock() {}

  /** It is held until the channel closes. */
  public static FileChannel hold(Path root) throws IOException, InterruptedException {
    FileChannel channel = open(Files.createDirectories(root));
    // The demo takes it for an instant whenever it looks.
    for (int tried = 0; tried < TRIES; tried++) {
      if (channel.tryLock() != null) {
        return channel;
      }
      Thread.sleep(20);
    }
    channel.close();
    throw new IOException("another `sorami dev` is using " + root);
  }

  static boolean isHeld(Path root) throws IOException {
    if (!Files.exists(root.resolve(FILE))) {
      return false;
    }
    try (FileChannel channel = open(root)) {
      return channel.tryLock() == null;
    }
  }

  private static FileChannel open(Path root) throws IOException {
    return FileChannel.open(
        root.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }
}
