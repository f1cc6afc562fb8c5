package sorami.tracking.live;

import io.quarkus.websockets.next.CloseReason;
import io.quarkus.websockets.next.WebSocketConnection;
import io.smallrye.mutiny.Uni;

/** Messages as JSON on a WebSocket. */
record SocketOutlet(WebSocketConnection connection, MessageWriter writer) implements Outlet {
  private static final int POLICY_VIOLATION = 1008;

  @Override
  public Uni<Void> send(Object message) {
    return connection.sendText(writer.write(message));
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
