package sorami.tracking.live;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.websockets.next.CloseReason;
import io.quarkus.websockets.next.WebSocketConnection;
import io.smallrye.mutiny.Uni;
import java.io.UncheckedIOException;

/** Messages as JSON on a WebSocket. */
record SocketOutlet(WebSocketConnection connection, ObjectMapper json) implements Outlet {
  private static final int POLICY_VIOLATION = 1008;

  @Override
  public Uni<Void> send(Object message) {
    try {
      return connection.sendText(json.writeValueAsString(message));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean isOpen() {
    return connection.isOpen();
  }

  @Override
  public void close(String reason) {
    connection
        .close(new CloseReason(POLICY_VIOLATION, reason))
        .subscribe()
        .with(closed -> {}, alreadyClosed -> {});
  }
}
