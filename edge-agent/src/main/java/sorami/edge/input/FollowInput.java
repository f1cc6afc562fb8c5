package sorami.edge.input;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;

/**
 * A file that another program appends to, read from its start. The feed ends when the file is
 * replaced or emptied, so that the next one begins with the new file's heading.
 */
final class FollowInput implements Input.Bytes {
  private static final long POLL_MS = 50;

  private final Path path;

  /** Whether the file may hold bytes from before the agent watched it. */
  private boolean mayHoldOldBytes = true;

  FollowInput(Path path) {
    this.path = path;
  }

  @Override
  public Feed open() throws IOException {
    boolean old = mayHoldOldBytes;
    mayHoldOldBytes = false;
    if (!Files.exists(path)) {
      throw new IOException("there is no such file yet");
    }
    BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
    Instant modified = file.lastModifiedTime().toInstant();
    // A file that is moved into place keeps the time of its old content.
    old |= modified.isBefore(Instant.now().minusSeconds(3));
    Tail tail = new Tail(file, old ? file.size() : 0);
    return new Feed(
        tail, false, () -> tail.inOldBytes() ? Optional.of(modified) : Optional.empty());
  }

  private final class Tail extends BlockStream {
    private final InputStream in;
    private final BasicFileAttributes opened;
    private final long oldBytes;
    private long position;

    Tail(BasicFileAttributes opened, long oldBytes) throws IOException {
      this.in = new FileInputStream(path.toFile());
      this.opened = opened;
      this.oldBytes = oldBytes;
    }

    boolean inOldBytes() {
      return oldBytes > 0 && position <= oldBytes;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      // No block mixes old bytes with new ones.
      int wanted = position < oldBytes ? (int) Math.min(length, oldBytes - position) : length;
      while (true) {
        // Asked before the read, so that what was written just before a rotation is still read.
        boolean replaced = isReplaced();
        int read = in.read(buffer, offset, wanted);
        if (read > 0) {
          position += read;
          return read;
        }
        if (replaced || !opened.isRegularFile()) {
          return -1;
        }
        try {
          Thread.sleep(POLL_MS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException();
        }
      }
    }

    private boolean isReplaced() throws IOException {
      try {
        BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
        return !Objects.equals(now.fileKey(), opened.fileKey()) || now.size() < position;
      } catch (NoSuchFileException e) {
        // Moved away; its writer may still be appending to it until the new one appears.
        return false;
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
