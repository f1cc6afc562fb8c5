package sorami.edge.input;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import jdk.net.ExtendedSocketOptions;

/** A receiver that serves its output on a TCP port. */
record TcpInput(InetSocketAddress address, boolean patient) implements Input.Bytes {
  private static final int CONNECT_TIMEOUT_MS = 5000;

  @Override
  public Feed open() throws IOException {
    Socket socket = new Socket();
    try {
      socket.connect(Inputs.resolved(address), CONNECT_TIMEOUT_MS);
      // A peer that lost power never closes its end.
      if (patient && socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
        socket.setKeepAlive(true);
        socket
            .setOption(ExtendedSocketOptions.TCP_KEEPIDLE, 10)
            .setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, 3)
            .setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, 3);
      } else {
        socket.setSoTimeout((int) Inputs.SILENCE.toMillis());
      }
      return Feed.live(socket.getInputStream());
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }
}
