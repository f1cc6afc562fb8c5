package sorami.system.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A serial device: what is written here is read from {@link #device}. */
public final class PseudoTerminal implements AutoCloseable {
  public final Path device;

  private final Process socat;

  public PseudoTerminal(Path device) throws IOException {
    this.device = device;
    socat = new ProcessBuilder("socat", "-u", "STDIN", "PTY,raw,echo=0,link=" + device).start();
    Wait.soon().until(() -> Files.exists(device));
  }

  public void write(byte[] bytes) throws IOException {
    socat.getOutputStream().write(bytes);
    socat.getOutputStream().flush();
  }

  /** Unplugs it. */
  @Override
  public void close() {
    socat.destroy();
    socat.onExit().join();
  }
}
