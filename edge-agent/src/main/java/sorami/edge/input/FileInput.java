package sorami.edge.input;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A finished recording. */
record FileInput(Path path) implements Input.Bytes {
  @Override
  public Feed open() throws IOException {
    if (!Files.exists(path)) {
      throw new IOException("there is no such file");
    }
    // Unlike a channel's stream, this one also reads named pipes.
    InputStream bytes = new FileInputStream(path.toFile());
    return Feed.recording(bytes, Files.getLastModifiedTime(path).toInstant());
  }

  @Override
  public boolean isFinite() {
    return true;
  }
}
