package sorami.edge.bridge.outputs;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import sorami.edge.bridge.formats.Encoder;
import sorami.edge.bridge.picture.Board;
import sorami.edge.station.Threads;

/**
 * Gives one reader the latest picture, again and again. Nothing is queued, so a slow reader gets
 * fewer pictures and never an old one, and holds up nobody else.
 */
final class Pump {
  private static final long IDLE_MS = 200;
  private static final long GATHER_MS = 20;

  /**
   * A reader that has closed its half may still read. Only a write can tell, and under an empty sky
   * there is none.
   */
  private static final Duration HUNG_UP = Duration.ofSeconds(30);

  /**
   * What a reader has not taken by then is no longer the present, and may no longer be its to see.
   */
  private static final long STUCK_MS = 2000;

  /** The system's own would hold minutes of traffic. */
  private static final int SEND_BUFFER_BYTES = 16_384;

  private static final ScheduledThreadPoolExecutor WATCHDOG =
      new ScheduledThreadPoolExecutor(
          1,
          work -> {
            Thread thread = new Thread(work, "watchdog");
            thread.setDaemon(true);
            return thread;
          });

  /** Takes the messages of one picture. */
  interface Carrier {
    void send(List<byte[]> messages) throws IOException;
  }

  private Pump() {}

  /** Ends only by a failure. */
  static void run(Board board, Encoder encoder, Carrier carrier)
      throws IOException, InterruptedException {
    for (long seen = -1; ; Thread.sleep(GATHER_MS)) {
      seen = board.awaitChange(seen, IDLE_MS);
      carrier.send(encoder.next(board.picture()));
    }
  }

  /**
   * The same over a connection.
   *
   * @param plain the socket itself, or the one under its TLS, which can be closed while a write
   *     hangs
   */
  static void run(Board board, Encoder encoder, Socket socket, Socket plain)
      throws IOException, InterruptedException {
    plain.setSendBufferSize(SEND_BUFFER_BYTES);
    plain.setTcpNoDelay(true);
    plain.setSoTimeout(0);
    AtomicReference<@Nullable IOException> ended = new AtomicReference<>();
    AtomicBoolean halfClosed = new AtomicBoolean();
    AtomicLong wroteNs = new AtomicLong(System.nanoTime());
    Threads.start("reader", () -> drain(socket, halfClosed, ended));
    OutputStream out = new BufferedOutputStream(socket.getOutputStream());
    run(
        board,
        encoder,
        messages -> {
          if (!messages.isEmpty()) {
            wroteNs.set(System.nanoTime());
          } else if (halfClosed.get() && System.nanoTime() - wroteNs.get() > HUNG_UP.toNanos()) {
            throw new IOException("it has hung up");
          }
          ScheduledFuture<?> watch =
              WATCHDOG.schedule(() -> cutOff(plain, ended), STUCK_MS, TimeUnit.MILLISECONDS);
          try {
            for (byte[] message : messages) {
              out.write(message);
            }
            out.flush();
          } catch (IOException e) {
            ended.compareAndSet(null, e);
          } finally {
            watch.cancel(false);
          }
          IOException cause = ended.get();
          if (cause != null) {
            throw cause;
          }
        });
  }

  /** A TAK server sends back all that it has, and stalls if that is not read. */
  private static void drain(
      Socket socket, AtomicBoolean halfClosed, AtomicReference<@Nullable IOException> ended) {
    try {
      socket.getInputStream().transferTo(OutputStream.nullOutputStream());
      halfClosed.set(true);
    } catch (IOException e) {
      ended.compareAndSet(null, e);
    }
  }

  /** With a reset, so that what is still in the buffer is never delivered. */
  private static void cutOff(Socket plain, AtomicReference<@Nullable IOException> ended) {
    ended.compareAndSet(null, new IOException("it does not keep up, and is cut off"));
    try (plain) {
      plain.setSoLinger(true, 0);
    } catch (IOException expected) {
      // It is closed either way.
    }
  }
}
