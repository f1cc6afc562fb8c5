package sorami.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A server on loopback that an admin has allowed webhooks to reach. */
public final class WebhookReceiver implements AutoCloseable {
  /** The bodies that it has been sent. */
  public final List<String> bodies = new CopyOnWriteArrayList<>();

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

  /** A request to {@code /N} is answered after N seconds. */
  public WebhookReceiver(Instance instance) throws IOException {
    server.setExecutor(threads);
    server.createContext(
        "/",
        call -> {
          String body = new String(call.getRequestBody().readAllBytes(), UTF_8);
          LockSupport.parkNanos(
              TimeUnit.SECONDS.toNanos(
                  Long.parseLong(call.getRequestURI().getPath().substring(1))));
          bodies.add(body);
          call.sendResponseHeaders(204, -1);
          call.close();
        });
    server.start();
    instance
        .admin()
        .expect(200, "PATCH", "/settings", Map.of("webhookDestinations", List.of(url())));
  }

  /** Adds a webhook to here, and returns its ID. */
  public String subscribe(Api maker, int answerAfterS) {
    return maker.create("/webhooks", Map.of("url", url() + answerAfterS)).get("id").asText();
  }

  /** The same in a format for people, in Japanese. */
  public void subscribe(Api maker, String format) {
    maker.create("/webhooks", Map.of("url", url() + 0, "format", format));
  }

  private String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
