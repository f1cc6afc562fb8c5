package sorami.edge.bridge.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.WebSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sorami.edge.bridge.picture.Board;
import sorami.edge.bridge.picture.Outline;
import sorami.edge.station.Threads;

/** Keeps a board up to date from the live feed, through new tokens and lost connections. */
public final class Follower {
  private static final int LOG_IN_ENDED = 1008;
  private static final long WATCH_MS = 100;
  private static final long FIRST_MESSAGE_MS = 5000;
  private static final long LONGEST_RETRY_MS = 3000;
  private static final long ZONES_EVERY_MS = 10_000;

  /**
   * A machine that sleeps stops its monotonic clock, and finds old messages waiting when it wakes.
   */
  private static final long SLEPT_MS = 2000;

  private final Server server;
  private final String path;
  private final Board board;
  private final Consumer<String> messages;
  private final Semaphore zonesDue = new Semaphore(0);
  private String said = "";

  /** The box is the API's, or empty for everything. */
  public Follower(Server server, String bbox, Board board, Consumer<String> messages) {
    this.server = server;
    this.path = "/api/v1/live" + (bbox.isEmpty() ? "" : "?bbox=" + URLEncoder.encode(bbox, UTF_8));
    this.board = board;
    this.messages = messages;
  }

  /** Ends only when the server refuses for good. */
  public void run() throws Server.RefusedException, InterruptedException {
    Threads.start("zones", this::keepZones);
    long retryMs = 0;
    while (true) {
      Thread.sleep(retryMs);
      retryMs = Math.min(2 * retryMs + WATCH_MS, LONGEST_RETRY_MS);
      try {
        if (server.needsToken()) {
          server.renewToken();
        }
        Reader reader = new Reader();
        board.connecting();
        WebSocket socket = server.open(path, reader);
        try {
          watch(reader);
        } finally {
          reader.stop();
          socket.abort();
          retryMs = reader.count.get() > 3 ? 0 : retryMs;
        }
      } catch (Server.RefusedException e) {
        throw e;
      } catch (IOException | IllegalArgumentException e) {
        say(
            Trust.describe(e)
                + (Trust.isRefusal(e) ? "; --server-ca gives its authority" : "")
                + "; trying again");
      }
    }
  }

  /**
   * Returns once a new token is at hand. That is fetched aside, so that a slow log-in service holds
   * nothing up.
   */
  private void watch(Reader reader) throws IOException, InterruptedException {
    long begunNs = System.nanoTime();
    long wallLessMonotonicMs = wallLessMonotonicMs();
    CountDownLatch renewed = new CountDownLatch(1);
    Thread renewer = Threads.start("token", () -> renew(renewed));
    try {
      while (!renewed.await(WATCH_MS, TimeUnit.MILLISECONDS)) {
        long before = wallLessMonotonicMs;
        wallLessMonotonicMs = wallLessMonotonicMs();
        if (wallLessMonotonicMs - before > SLEPT_MS) {
          reader.stop();
          board.forget();
          throw new IOException("this machine has slept, or its clock was set");
        }
        if (reader.ended != null) {
          throw new IOException(reader.ended);
        }
        if (reader.count.get() > 0 && board.picture().live()) {
          say("following the live feed");
        } else if (reader.count.get() > 0
            || System.nanoTime() - begunNs > TimeUnit.MILLISECONDS.toNanos(FIRST_MESSAGE_MS)) {
          throw new IOException("the feed is late, so no traffic is sent");
        }
      }
    } finally {
      renewer.interrupt();
    }
  }

  private void renew(CountDownLatch renewed) {
    try {
      while (renewed.getCount() > 0) {
        Thread.sleep(1000);
        try {
          if (server.needsToken()) {
            server.renewToken();
            renewed.countDown();
          }
        } catch (IOException | IllegalArgumentException e) {
          // The old token still serves. If it runs out, the next attempt says why.
          Thread.sleep(LONGEST_RETRY_MS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static long wallLessMonotonicMs() {
    return System.currentTimeMillis() - System.nanoTime() / 1_000_000;
  }

  /** The feed has no zones, so they are asked for. Those that cannot be confirmed are dropped. */
  private void keepZones() {
    try {
      for (int failures = 0; ; ) {
        boolean unused = zonesDue.tryAcquire(ZONES_EVERY_MS, TimeUnit.MILLISECONDS);
        zonesDue.drainPermits();
        try {
          List<Outline> active = new ArrayList<>();
          server.list("/api/v1/zones", zone -> active.addAll(Outline.of(zone)));
          board.setZones(List.copyOf(active));
          failures = 0;
        } catch (IOException e) {
          if (++failures == 3) {
            board.setZones(List.of());
            messages.accept("the zones cannot be read: " + Trust.describe(e));
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void say(String message) {
    if (!message.equals(said)) {
      messages.accept(server.address() + ": " + message);
    }
    said = message;
  }

  /** One connection. Once it is stopped, nothing more of it reaches the board. */
  private final class Reader implements WebSocket.Listener {
    private StringBuilder text = new StringBuilder();
    final AtomicLong count = new AtomicLong();
    volatile @Nullable String ended;

    synchronized void stop() {
      ended = requireNonNullElse(ended, "it was closed");
    }

    @Override
    public synchronized @Nullable CompletionStage<?> onText(
        WebSocket socket, CharSequence part, boolean last) {
      text.append(part);
      if (last && ended == null) {
        String whole = text.toString();
        text = new StringBuilder();
        try {
          Board.Message message = Server.JSON.readValue(whole, Board.Message.class);
          board.take(message);
          count.incrementAndGet();
          if (message.rights() != null) {
            zonesDue.release();
          }
        } catch (JsonProcessingException e) {
          ended = "a message of the feed cannot be read";
        }
      }
      socket.request(1);
      return null;
    }

    @Override
    public synchronized @Nullable CompletionStage<?> onClose(
        WebSocket socket, int status, String reason) {
      if (ended == null && status == LOG_IN_ENDED) {
        board.forget();
      }
      ended =
          requireNonNullElse(
              ended, "the server closed the feed" + (reason.isEmpty() ? "" : " (" + reason + ")"));
      return null;
    }

    @Override
    public synchronized void onError(WebSocket socket, Throwable failure) {
      ended = requireNonNullElse(ended, Trust.describe(failure));
    }
  }
}
