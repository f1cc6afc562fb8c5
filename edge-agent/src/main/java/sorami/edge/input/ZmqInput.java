package sorami.edge.input;

import java.io.Closeable;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicBoolean;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

/** A subscription to everything that a ZeroMQ publisher sends. */
record ZmqInput(InetSocketAddress publisher) implements Input.Messages {
  /** The library queues messages by number, so together these bound its memory. */
  private static final int MOST_MESSAGE_BYTES = 65_536;

  private static final int MOST_QUEUED = 100;
  private static final int CONNECT_TIMEOUT_MS = 4000;
  private static final int POLL_MS = 250;

  @Override
  public Closeable open(Inbox inbox) throws IOException {
    InetAddress host = Inputs.resolved(publisher).getAddress();
    ZContext context = new ZContext();
    try {
      ZMQ.Socket socket = context.createSocket(SocketType.SUB);
      socket.setMaxMsgSize(MOST_MESSAGE_BYTES);
      socket.setRcvHWM(MOST_QUEUED);
      socket.setReceiveTimeOut(POLL_MS);
      socket.setIPv6(host instanceof Inet6Address);
      // A publisher that lost power never closes its end.
      socket.setHeartbeatIvl((int) Inputs.SILENCE.toMillis() / 2);
      socket.setHeartbeatTimeout((int) Inputs.SILENCE.toMillis());
      socket.subscribe("");
      // Left to itself, the library tries again in silence.
      socket.monitor(
          "inproc://events",
          ZMQ.EVENT_HANDSHAKE_PROTOCOL | ZMQ.EVENT_CONNECT_RETRIED | ZMQ.EVENT_DISCONNECTED);
      ZMQ.Socket events = context.createSocket(SocketType.PAIR);
      events.setReceiveTimeOut(CONNECT_TIMEOUT_MS);
      events.connect("inproc://events");
      socket.connect(
          "tcp://"
              + (host instanceof Inet6Address ? "[%s]" : "%s").formatted(host.getHostAddress())
              + ":"
              + publisher.getPort());
      ZMQ.Event first = ZMQ.Event.recv(events);
      if (first == null || first.getEvent() != ZMQ.EVENT_HANDSHAKE_PROTOCOL) {
        throw new IOException("no ZeroMQ publisher answers there");
      }
      AtomicBoolean open = new AtomicBoolean(true);
      Thread reader = new Thread(() -> read(context, socket, events, open, inbox), "zmq");
      reader.setDaemon(true);
      reader.start();
      return () -> open.set(false);
    } catch (IOException | RuntimeException e) {
      context.close();
      throw e;
    }
  }

  private static void read(
      ZContext context, ZMQ.Socket socket, ZMQ.Socket events, AtomicBoolean open, Inbox inbox) {
    try (context) {
      while (open.get()) {
        byte[] frame = socket.recv();
        if (frame != null) {
          inbox.add(frame, false);
        } else if (ZMQ.Event.recv(events, ZMQ.DONTWAIT) != null) {
          break;
        }
      }
    } finally {
      inbox.fail(
          "the publisher went away, or sent a message of over "
              + (MOST_MESSAGE_BYTES >> 10)
              + " KiB");
    }
  }
}
