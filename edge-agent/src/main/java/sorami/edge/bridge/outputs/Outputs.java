package sorami.edge.bridge.outputs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import sorami.edge.bridge.feed.Trust;
import sorami.edge.bridge.formats.Encoder;
import sorami.edge.bridge.picture.Board;
import sorami.edge.bridge.picture.Track;
import sorami.edge.input.Inputs;
import sorami.edge.station.QuietMessages;
import sorami.edge.station.Threads;

/** Runs the outputs of a bridge. */
public final class Outputs {
  private static final int MOST_CLIENTS = 32;
  private static final int CONNECT_TIMEOUT_MS = 5000;
  private static final long RETRY_MS = 1000;

  private final Board board;
  private final Predicate<Track> leftOut;
  private final ClientTls tls;
  private final Consumer<String> messages;

  public Outputs(Board board, Predicate<Track> leftOut, ClientTls tls, Consumer<String> messages) {
    this.board = board;
    this.leftOut = leftOut;
    this.tls = tls;
    this.messages = messages;
  }

  /** Fails at once if it cannot listen. An output that sends keeps trying by itself. */
  public void start(Output output) throws IOException {
    Consumer<String> say = new QuietMessages(message -> messages.accept(output + ": " + message));
    if (output.way() != Output.Way.LISTEN) {
      Threads.start(output.text(), () -> keepSending(output, say));
      return;
    }
    ServerSocket server = new ServerSocket();
    try {
      server.bind(Inputs.resolved(output.address()));
    } catch (IOException e) {
      server.close();
      throw new IOException(output + ": it cannot listen: " + Trust.describe(e), e);
    }
    say.accept(
        server.getInetAddress().isLoopbackAddress()
            ? "listening, for this machine only"
            : "listening; whoever can reach this port sees all that this account sees, with no log-in");
    Threads.start(output.text(), () -> accept(output, server, say));
  }

  private void keepSending(Output output, Consumer<String> say) {
    Encoder encoder =
        output.format().encoder(new Encoder.Setup(output.way() != Output.Way.UDP, leftOut));
    AtomicReference<String> said = new AtomicReference<>("");
    Consumer<String> sayOnce =
        message -> {
          if (!message.equals(said.getAndSet(message))) {
            say.accept(message);
          }
        };
    try {
      for (; ; Thread.sleep(RETRY_MS), encoder.reconnected()) {
        try {
          InetSocketAddress to = Inputs.resolved(output.address());
          if (output.way() == Output.Way.UDP) {
            sendDatagrams(to, encoder, sayOnce);
          } else {
            sendStream(output, to, encoder, sayOnce);
          }
        } catch (IOException e) {
          sayOnce.accept(
              Trust.describe(e)
                  + (Trust.isRefusal(e)
                      ? "; --tls-ca gives its authority and --tls-name the name in it"
                      : "")
                  + "; trying again");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void sendDatagrams(InetSocketAddress to, Encoder encoder, Consumer<String> say)
      throws IOException, InterruptedException {
    try (DatagramSocket socket = new DatagramSocket()) {
      socket.setBroadcast(true);
      Pump.run(
          board,
          encoder,
          datagrams -> {
            for (byte[] datagram : datagrams) {
              socket.send(new DatagramPacket(datagram, datagram.length, to));
              say.accept(
                  to.getAddress().isLoopbackAddress()
                      ? "sending"
                      : "sending, unencrypted: others on the network can read it");
            }
          });
    }
  }

  private void sendStream(
      Output output, InetSocketAddress to, Encoder encoder, Consumer<String> say)
      throws IOException, InterruptedException {
    try (Socket plain = new Socket()) {
      plain.connect(to, CONNECT_TIMEOUT_MS);
      plain.setSoTimeout(CONNECT_TIMEOUT_MS);
      Socket socket =
          output.way() == Output.Way.TLS
              ? tls.over(plain, output.address().getHostString())
              : plain;
      say.accept("connected");
      Pump.run(board, encoder, socket, plain);
    }
  }

  private void accept(Output output, ServerSocket server, Consumer<String> say) {
    Semaphore room = new Semaphore(MOST_CLIENTS);
    try {
      while (true) {
        Socket client = server.accept();
        String who = client.getInetAddress().getHostAddress();
        if (room.tryAcquire()) {
          say.accept(who + " is reading");
          Threads.start(
              who, () -> serve(output, client, room, message -> say.accept(who + ": " + message)));
        } else {
          say.accept(who + " is turned away: " + MOST_CLIENTS + " are reading");
          client.close();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void serve(Output output, Socket client, Semaphore room, Consumer<String> say) {
    try (client) {
      Pump.run(board, output.format().encoder(new Encoder.Setup(false, leftOut)), client, client);
    } catch (IOException e) {
      say.accept(Trust.describe(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      room.release();
    }
  }
}
