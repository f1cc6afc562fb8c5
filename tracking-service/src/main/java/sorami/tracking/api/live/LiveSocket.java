package sorami.tracking.api.live;

import io.quarkus.websockets.next.OnOpen;
import io.quarkus.websockets.next.OnPongMessage;
import io.quarkus.websockets.next.UserData;
import io.quarkus.websockets.next.WebSocket;
import io.quarkus.websockets.next.WebSocketConnection;
import io.smallrye.common.annotation.NonBlocking;
import io.vertx.core.buffer.Buffer;
import sorami.tracking.api.login.Viewers;

/** The live feed's endpoint. {@link LiveHandshake} has already admitted the viewer. */
@WebSocket(path = LiveSocket.PATH)
public class LiveSocket {
  static final String PATH = "/api/v1/live";

  private static final UserData.TypedKey<Pings> PINGS = new UserData.TypedKey<>("echoes");

  private final LiveFeed feed;
  private final Viewers viewers;

  private final MessageWriter writer;

  LiveSocket(LiveFeed feed, Viewers viewers, MessageWriter writer) {
    this.writer = writer;
    this.feed = feed;
    this.viewers = viewers;
  }

  @OnOpen
  void open(WebSocketConnection connection) {
    Pings pings = new Pings();
    connection.userData().put(PINGS, pings);
    feed.add(
        new SocketConnection(connection, writer, pings),
        viewers.current(),
        viewers.login(),
        LiveHandshake.box(connection.handshakeRequest().query()));
  }

  @OnPongMessage
  @NonBlocking
  void answered(Buffer pong, WebSocketConnection connection) {
    Pings pings = connection.userData().get(PINGS);
    if (pings != null && pong.length() == Long.BYTES) {
      pings.answered(pong.getLong(0), System.nanoTime());
    }
  }
}
