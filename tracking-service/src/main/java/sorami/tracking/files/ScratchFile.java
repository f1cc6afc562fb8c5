package sorami.tracking.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import sorami.tracking.support.errors.ErrorCode;

/** A temporary file for what is too large to hold in memory. */
public record ScratchFile(Path path) implements AutoCloseable {
  public static ScratchFile empty() throws IOException {
    return new ScratchFile(Files.createTempFile("sorami", ".part"));
  }

  /** With all of an upload, which must not be empty. */
  public static ScratchFile of(InputStream body) throws IOException {
    ScratchFile file = empty();
    try (OutputStream out = Files.newOutputStream(file.path)) {
      if (body.transferTo(out) == 0) {
        throw ErrorCode.FILE_EMPTY.refusal();
      }
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
    return file;
  }

  public byte[] bytes() {
    try {
      return Files.readAllBytes(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(path);
  }
}
