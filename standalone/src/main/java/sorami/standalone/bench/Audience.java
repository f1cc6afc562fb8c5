package sorami.standalone.bench;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import org.HdrHistogram.Histogram;
import sorami.core.wire.Secrets;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Port;
import sorami.standalone.demo.DemoAccount;
import sorami.standalone.parts.Http;
import sorami.standalone.parts.ProgramAccount;

/** The signed-in viewers, spread evenly over organisations that each watch the whole sky. */
final class Audience implements AutoCloseable {
  private final HttpClient client =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).executor(Runnable::run).build();
  private final List<WebSocket> sockets = new ArrayList<>();
  private final List<Watcher> readers = new ArrayList<>();
  private final List<String> tokens;
  private final URI feed;

  Audience(DataDir data, int organisations) throws IOException, InterruptedException {
    tokens = new ArrayList<>();
    Http admin = DemoAccount.named("admin").api(data);
    for (int n = 0; n < organisations; n++) {
      tokens.add(
          n < 2
              ? DemoAccount.named(n == 0 ? "agency" : "city").token(data)
              : addObserver(data, admin));
    }
    feed = URI.create("ws://" + data.address(Port.HTTP) + "/api/v1/live");
  }

  /** Returns a token of a new organisation's. */
  private static String addObserver(DataDir data, Http admin)
      throws IOException, InterruptedException {
    String org = "bench-" + UUID.randomUUID().toString().substring(0, 8);
    admin.send("POST", "/organisations", Map.of("id", org, "name", org));
    admin.send(
        "POST",
        "/places",
        Map.of(
            "org",
            org,
            "type",
            "jurisdiction",
            "name",
            org,
            "geometry",
            Http.JSON.readTree(
                "{\"type\":\"Polygon\",\"coordinates\":[[[140.8,37.45],[141.15,37.45],[141.15,37.95],[140.8,37.95],[140.8,37.45]]]}")));
    ProgramAccount account = new ProgramAccount(org, Secrets.random(32));
    account.add(data, org, "observer");
    return account.token(data);
  }

  void add(Sky sky, int fromSecond, boolean reads) throws IOException, InterruptedException {
    Watcher watcher = new Watcher(sky, fromSecond, reads);
    try {
      sockets.add(
          client
              .newWebSocketBuilder()
              .header("Authorization", "Bearer " + tokens.get(sockets.size() % tokens.size()))
              .buildAsync(feed, watcher)
              .get());
    } catch (ExecutionException e) {
      throw new IOException("viewer " + (sockets.size() + 1) + " could not connect", e);
    }
    if (reads) {
      readers.add(watcher);
    }
  }

  Delays delays() {
    Histogram all = Delays.histogram();
    readers.forEach(watcher -> all.add(watcher.delays()));
    return Delays.of(all);
  }

  long unseen() {
    return readers.stream().mapToLong(Watcher::unseen).sum();
  }

  Watcher first() {
    return readers.get(0);
  }

  @Override
  public void close() {
    sockets.forEach(WebSocket::abort);
  }
}
