package sorami.edge.bridge.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Vertx;
import io.vertx.core.http.ServerWebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import sorami.edge.bridge.picture.Board;

/** Against a stand-in whose tokens last three seconds. */
class FollowerTest {
  @Test
  @Timeout(60)
  void renewsItsTokenWithNoGapAndComesBackAfterALoss(@TempDir Path folder) throws Exception {
    Vertx vertx = Vertx.vertx();
    AtomicInteger issued = new AtomicInteger();
    BlockingQueue<ServerWebSocket> feeds = new LinkedBlockingQueue<>();
    int port =
        vertx
            .createHttpServer()
            .requestHandler(
                request ->
                    request
                        .response()
                        .end(
                            request.path().equals("/token")
                                ? "{\"access_token\": \"t"
                                    + issued.incrementAndGet()
                                    + "\", \"expires_in\": 3}"
                                : "{\"items\": []}"))
            .webSocketHandler(
                feed -> {
                  feeds.add(feed);
                  vertx.setPeriodic(
                      1,
                      100,
                      timer ->
                          feed.writeTextMessage(
                              "{\"type\": \"tracks\", \"now\": \""
                                  + Instant.now()
                                  + "\", \"tracks\": []}"));
                })
            .listen(0, "127.0.0.1")
            .toCompletionStage()
            .toCompletableFuture()
            .get()
            .actualPort();
    Path file =
        Files.writeString(
            folder.resolve("bridge.json"),
            "\uFEFF{\"server\": \"http://127.0.0.1:%d/#live\", \"tokenUrl\": \"http://127.0.0.1:%1$d/token\", \"clientId\": \"a\", \"clientSecret\": \"b\"}"
                .formatted(port));
    Board board = new Board(() -> System.nanoTime() / 1_000_000);
    List<String> said = new CopyOnWriteArrayList<>();
    FutureTask<Void> following =
        new FutureTask<>(
            () -> {
              new Follower(new Server(null, file, "", null), "", board, said::add).run();
              return null;
            });
    new Thread(following).start();
    try {
      assertThat(feeds.take().headers().get("Authorization")).isEqualTo("Bearer t1");
      ServerWebSocket second = feeds.take();
      assertThat(second.headers().get("Authorization")).isEqualTo("Bearer t2");
      assertThat(board.picture().live()).isTrue();
      assertThat(said).noneMatch(message -> message.contains("closed"));
      second.close((short) 1008, "The log-in has ended.");
      assertThat(feeds.take().isClosed()).isFalse();
      assertThat(said).anyMatch(message -> message.contains("The log-in has ended."));
    } finally {
      following.cancel(true);
      vertx.close();
    }
  }
}
