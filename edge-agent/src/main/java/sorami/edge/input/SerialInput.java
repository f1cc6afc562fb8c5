package sorami.edge.input;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;

/**
 * A receiver on a serial port, 8N1.
 *
 * @param bauds the rates to try
 * @param patient silence is no reason to open the port again, unless the device has changed
 */
record SerialInput(String device, List<Integer> bauds, boolean patient) implements Input.Bytes {
  private static final int READ_TIMEOUT_MS = 1000;

  @Override
  public Feed open() throws IOException {
    // Given a path that is missing, the library would settle for any port of the same last name.
    if (device.startsWith("/") && !Files.exists(Path.of(device))) {
      throw new IOException("there is no such device");
    }
    SerialPort port;
    try {
      // A port object is of no more use once its device has vanished.
      port = SerialPort.getCommPort(device);
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("it is not a serial port", e);
    }
    port.setBaudRate(bauds.get(0));
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, 0);
    if (!port.openPort()) {
      throw new IOException(
          "it cannot be opened (system error %d); is it in use, or is this user not in its group?"
              .formatted(port.getLastErrorCode()));
    }
    PortStream stream = new PortStream(port);
    return new Feed(stream, false, Optional::empty, bauds.size() > 1 ? stream : null);
  }

  /** A device that is plugged in again gets a new node. */
  private Optional<Object> node() {
    try {
      return Optional.ofNullable(
          Files.readAttributes(Path.of(device), BasicFileAttributes.class).fileKey());
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
  }

  private final class PortStream extends BlockStream implements Feed.Tuner {
    private final SerialPort port;
    private final Optional<Object> opened = node();
    private int tried;

    PortStream(SerialPort port) {
      this.port = port;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      long sinceNs;
      do {
        sinceNs = System.nanoTime();
        // Counting time-outs also ends the loop at once on a dead port whose reads do not wait.
        for (long i = 0; i < Inputs.SILENCE.toMillis() / READ_TIMEOUT_MS; i++) {
          int read = port.readBytes(buffer, length, offset);
          if (read < 0) {
            throw new IOException("the device was unplugged");
          }
          if (read > 0) {
            return read;
          }
        }
      } while (patient
          && node().equals(opened)
          && System.nanoTime() - sinceNs > Inputs.SILENCE.toNanos() / 2);
      throw new SocketTimeoutException();
    }

    @Override
    public int baud() {
      return bauds.get(tried % bauds.size());
    }

    @Override
    public void tryNext() {
      tried++;
      port.setBaudRate(baud());
      port.flushIOBuffers();
    }

    @Override
    public void close() {
      port.closePort();
    }
  }
}
