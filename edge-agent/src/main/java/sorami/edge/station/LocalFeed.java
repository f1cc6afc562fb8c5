package sorami.edge.station;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.csv.CSVFormat;
import sorami.core.proto.Reception;
import sorami.edge.input.Inputs;

/** Serves what the station hears to its own crew, as CSV lines over TCP. It needs no uplink. */
public final class LocalFeed implements Closeable {
  private static final List<String> COLUMNS =
      List.of(
          "time",
          "transmitter",
          "kind",
          "lat",
          "lon",
          "altMslM",
          "altDatum",
          "speedMps",
          "courseDeg",
          "rssiDbm",
          "hops");
  private static final int MOST_CLIENTS = 16;
  private static final int MOST_WAITING_LINES = 2000;

  private final ServerSocket server = new ServerSocket();
  private final Map<Socket, BlockingQueue<String>> clients = new ConcurrentHashMap<>();

  public LocalFeed(InetSocketAddress address) throws IOException {
    try {
      server.bind(Inputs.resolved(address));
    } catch (IOException e) {
      throw new IOException(
          "the local feed cannot listen on port " + address.getPort() + ": " + e.getMessage(), e);
    }
    Threads.start("local feed", this::accept);
  }

  /** A client that does not keep up is cut off, rather than shown old positions. */
  public void publish(Reception reception, long skewMs) {
    if (clients.isEmpty() || reception.getImported()) {
      return;
    }
    ObjectNode fields = ReceptionJson.of(reception, skewMs);
    String line =
        CSVFormat.RFC4180.format(
            COLUMNS.stream()
                .map(column -> fields.has(column) ? fields.get(column).asText() : null)
                .toArray());
    clients.forEach(
        (socket, lines) -> {
          if (!lines.offer(line)) {
            drop(socket);
          }
        });
  }

  private void accept() {
    try {
      while (true) {
        Socket socket = server.accept();
        BlockingQueue<String> lines =
            new ArrayBlockingQueue<>(MOST_WAITING_LINES, false, List.of(String.join(",", COLUMNS)));
        if (clients.size() < MOST_CLIENTS) {
          clients.put(socket, lines);
          Threads.start("local feed client", () -> serve(socket, lines));
        } else {
          socket.close();
        }
      }
    } catch (IOException expected) {
      // The feed was closed.
    }
  }

  private void serve(Socket socket, BlockingQueue<String> lines) {
    try {
      while (true) {
        socket.getOutputStream().write((lines.take() + "\r\n").getBytes(UTF_8));
      }
    } catch (IOException | InterruptedException e) {
      drop(socket);
    }
  }

  private void drop(Socket socket) {
    clients.remove(socket);
    try {
      socket.close();
    } catch (IOException expected) {
      // It is gone either way.
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    clients.keySet().forEach(this::drop);
  }
}
