package sorami.edge.input;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** Datagrams sent to the station, read as one stream. */
record UdpInput(InetSocketAddress address, boolean lines) implements Input.Bytes {
  private static final int MAX_DATAGRAM_BYTES = 65_535;

  @Override
  public Feed open() throws IOException {
    DatagramSocket socket = new DatagramSocket(Inputs.resolved(address));
    socket.setReceiveBufferSize(1 << 20);
    return Feed.live(new Datagrams(socket, lines));
  }

  private static final class Datagrams extends BlockStream {
    private final DatagramSocket socket;
    private final boolean lines;
    private final ByteBuffer unread = ByteBuffer.allocate(MAX_DATAGRAM_BYTES + 1).limit(0);
    private final byte[] received = new byte[MAX_DATAGRAM_BYTES];

    Datagrams(DatagramSocket socket, boolean lines) {
      this.socket = socket;
      this.lines = lines;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      while (!unread.hasRemaining()) {
        DatagramPacket packet = new DatagramPacket(received, received.length);
        socket.receive(packet);
        int size = packet.getLength();
        unread.clear().put(received, 0, size);
        if (lines
            && size > 0
            && received[size - 1] != '\n'
            && Feed.isText(ByteBuffer.wrap(received, 0, size))) {
          unread.put((byte) '\n');
        }
        unread.flip();
      }
      int count = Math.min(length, unread.remaining());
      unread.get(buffer, offset, count);
      return count;
    }

    @Override
    public void close() {
      socket.close();
    }
  }
}
