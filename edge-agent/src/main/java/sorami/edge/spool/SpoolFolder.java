package sorami.edge.spool;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder that one running agent spools to. Several may run with one station file, as when a log
 * is uploaded beside the live agent, so each takes a numbered folder and adopts abandoned ones.
 */
record SpoolFolder(Path path, FileChannel lock) implements Closeable {
  static SpoolFolder take(Path root) throws IOException {
    SpoolFolder own = null;
    for (int number = 1;
        own == null || Files.exists(root.resolve(Integer.toString(number)));
        number++) {
      SpoolFolder free = tryLock(root.resolve(Integer.toString(number)));
      if (own == null) {
        own = free;
      } else if (free != null) {
        own.adopt(free);
      }
    }
    return own;
  }

  private static @Nullable SpoolFolder tryLock(Path path) throws IOException {
    Files.createDirectories(
        path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    FileChannel lock =
        FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      return null;
    }
    return new SpoolFolder(path, lock);
  }

  /** The oldest first. */
  List<Segment> segments() throws IOException {
    return files().stream()
        .flatMap(file -> Segment.named(file).stream())
        .sorted(Comparator.comparingLong(segment -> segment.sequence))
        .toList();
  }

  void deleteClocksExcept(Set<String> bootIds) throws IOException {
    for (Path file : files()) {
      if (Timekeeper.bootOf(file).filter(boot -> !bootIds.contains(boot)).isPresent()) {
        Files.delete(file);
      }
    }
  }

  private void adopt(SpoolFolder abandoned) throws IOException {
    try (abandoned) {
      for (Path file : abandoned.files()) {
        if (Timekeeper.bootOf(file).isPresent()
            && !Files.exists(path.resolve(file.getFileName()))) {
          Files.move(file, path.resolve(file.getFileName()));
        }
      }
      long sequence = segments().stream().mapToLong(segment -> segment.sequence).max().orElse(0);
      for (Segment segment : abandoned.segments()) {
        Files.move(segment.file, new Segment(path, ++sequence, segment.bootId).file);
      }
    }
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files.toList();
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
