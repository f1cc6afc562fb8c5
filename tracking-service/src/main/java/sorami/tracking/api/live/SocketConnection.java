package sorami.tracking.api.live;

import io.quarkus.websockets.next.CloseReason;
import io.quarkus.websockets.next.WebSocketConnection;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import java.util.OptionalLong;

/** Messages as JSON on a WebSocket. */
record SocketConnection(WebSocketConnection connection, MessageWriter writer, Pings pings)
    implements FeedConnection {
  private static final int POLICY_VIOLATION = 1008;

  @Override
  public Uni<Void> send(Object message) {
    Uni<Void> text = connection.sendText(writer.write(message));
    // The ping goes first, so that the first one measures the bare round trip.
    OptionalLong ping = pings.next(System.nanoTime());
    return ping.isEmpty()
        ? text
        : Uni.combine()
            .all()
            .unis(connection.sendPing(Buffer.buffer().appendLong(ping.getAsLong())), text)
            .discardItems();
  }

  @Override
  public boolean isBehind() {
    return pings.isBehind(System.nanoTime());
  }

  @Override
  public boolean isOpen() {
    return connection.isOpen();
  }

  @Override
  public void close(String reason) {
    if (isOpen()) {
      connection
          .close(new CloseReason(POLICY_VIOLATION, reason))
          .subscribe()
          .with(closed -> {}, alreadyClosed -> {});
    }
  }
}
