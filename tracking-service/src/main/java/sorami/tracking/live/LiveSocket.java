package sorami.tracking.live;

import io.quarkus.websockets.next.OnOpen;
import io.quarkus.websockets.next.WebSocket;
import io.quarkus.websockets.next.WebSocketConnection;
import sorami.tracking.access.Viewers;

/** The live feed's endpoint. {@link LiveHandshake} has already admitted the viewer. */
@WebSocket(path = LiveSocket.PATH)
public class LiveSocket {
  static final String PATH = "/api/v1/live";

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
    feed.add(
        new SocketOutlet(connection, writer),
        viewers.current(),
        viewers.login(),
        LiveHandshake.box(connection.handshakeRequest().query()));
  }
}
