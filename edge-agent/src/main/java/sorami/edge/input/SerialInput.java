package sorami.edge.input;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A receiver on a serial port, 8N1. */
record SerialInput(String device, int baud) implements Input {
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
    port.setBaudRate(baud);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, 0);
    if (!port.openPort()) {
      throw new IOException(
          "it cannot be opened (system error %d); is it in use, or is this user not in its group?"
              .formatted(port.getLastErrorCode()));
    }
    return Feed.live(new PortStream(port));
  }

  private static final class PortStream extends BlockStream {
    private final SerialPort port;

    PortStream(SerialPort port) {
      this.port = port;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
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
      throw new SocketTimeoutException();
    }

    @Override
    public void close() {
      port.closePort();
    }
  }
}
