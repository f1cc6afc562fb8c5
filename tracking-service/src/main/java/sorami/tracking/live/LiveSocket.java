package sorami.tracking.live;

import com.fasterxml.jackson.databind.ObjectMapper;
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

  private final ObjectMapper json;

  LiveSocket(LiveFeed feed, Viewers viewers, ObjectMapper json) {
    this.json = json;
    this.feed = feed;
    this.viewers = viewers;
  }

  @OnOpen
  void open(WebSocketConnection connection) {
    feed.add(
        new SocketOutlet(connection, json),
        viewers.current(),
        viewers.login(),
        LiveHandshake.box(connection.handshakeRequest().query()));
  }
}
