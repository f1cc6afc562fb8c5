package sorami.system.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A program that follows the live feed. */
public final class LiveClient implements WebSocket.Listener, AutoCloseable {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  public final List<JsonNode> messages = new CopyOnWriteArrayList<>();
  public final Map<String, JsonNode> tracks = new ConcurrentHashMap<>();
  public final CompletableFuture<Integer> closed = new CompletableFuture<>();

  private final StringBuilder text = new StringBuilder();
  private WebSocket socket;

  /** With further headers as pairs of name and value. */
  public static LiveClient open(Api api, String query, String... headers) {
    WebSocket.Builder builder = CLIENT.newWebSocketBuilder();
    if (api.token() != null) {
      builder.header("Authorization", "Bearer " + api.token());
    }
    for (int i = 0; i < headers.length; i += 2) {
      builder.header(headers[i], headers[i + 1]);
    }
    LiveClient client = new LiveClient();
    client.socket =
        builder
            .buildAsync(URI.create("ws://localhost:" + api.port() + "/api/v1/live" + query), client)
            .join();
    return client;
  }

  /** 101 if the feed opens. */
  public static int status(Api api, String query, String... headers) {
    try {
      open(api, query, headers).close();
      return 101;
    } catch (CompletionException e) {
      return ((WebSocketHandshakeException) e.getCause()).getResponse().statusCode();
    }
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
    text.append(part);
    if (last) {
      JsonNode message = Api.parse(text.toString());
      text.setLength(0);
      message.path("gone").forEach(id -> tracks.remove(id.asText()));
      message.path("tracks").forEach(track -> tracks.put(track.get("id").asText(), track));
      messages.add(message);
    }
    from.request(1);
    return null;
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
    closed.complete(status);
    return null;
  }

  @Override
  public void onError(WebSocket from, Throwable error) {
    closed.complete(1006);
  }

  @Override
  public void close() {
    socket.abort();
  }
}
