package sorami.tracking.api.live;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import sorami.tracking.registry.accounts.Login;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Failures;
import sorami.tracking.support.geo.Box;

/**
 * Sends each client what changes for its viewer. A client that is behind is passed over and later
 * told only the latest state, so it holds nobody else up.
 */
final class LiveFeed {
  private static final Logger LOG = Logger.getLogger(LiveFeed.class);

  /** The longest that changes wait, so that they can go out in one message. */
  private static final long MOST_GATHER_MS = 80;

  /** What has waited this long for a client is stale, and the connection is better closed. */
  private static final Duration STUCK = Duration.ofSeconds(30);

  private static final class Client {
    final FeedConnection connection;
    final Viewer viewer;
    final Login login;
    final Subscription subscription;
    final Set<String> pending = new HashSet<>();
    final AtomicInteger sending = new AtomicInteger();
    boolean joined;
    long servedNs = System.nanoTime();

    Client(FeedConnection connection, Viewer viewer, Login login, Box box) {
      this.connection = connection;
      this.viewer = viewer;
      this.login = login;
      this.subscription = new Subscription(box);
    }

    boolean isBehind() {
      return sending.get() > 0 || connection.isBehind();
    }

    boolean hasWaited(Duration time) {
      return isBehind() && System.nanoTime() - servedNs > time.toNanos();
    }

    /** The gates go by organisation and roles alone. */
    Viewer asAnyColleague() {
      return new Viewer("", viewer.org(), viewer.roles());
    }
  }

  private final Set<Client> clients = ConcurrentHashMap.newKeySet();
  private final Map<Viewer, VisiblePicture> pictures = new ConcurrentHashMap<>();
  private final FeedSource source;
  private final int connectionsPerUser;
  private final Clock clock;

  LiveFeed(FeedSource source, int connectionsPerUser, Clock clock, MeterRegistry meters) {
    this.source = source;
    this.connectionsPerUser = connectionsPerUser;
    this.clock = clock;
    meters.gauge("sorami.live.connections", clients, Set::size);
    meters.gauge(
        "sorami.live.connections.behind",
        clients,
        all ->
            (double)
                all.stream().filter(client -> client.hasWaited(Duration.ofSeconds(1))).count());
  }

  void requireRoomFor(Viewer viewer) {
    if (!hasRoomFor(viewer)) {
      throw ErrorCode.TOO_MANY_CONNECTIONS.refusal(connectionsPerUser);
    }
  }

  /** Handshakes that overlap have each been told that there is room, so it is asked again. */
  synchronized void add(FeedConnection connection, Viewer viewer, Login login, Box box) {
    if (hasRoomFor(viewer)) {
      clients.add(new Client(connection, viewer, login, box));
    } else {
      connection.close("Too many connections.");
    }
  }

  private boolean hasRoomFor(Viewer viewer) {
    return clients.stream()
            .filter(
                client -> client.viewer.user().equals(viewer.user()) && client.connection.isOpen())
            .count()
        < connectionsPerUser;
  }

  /** One round, for one thread only. */
  void dispatch() throws InterruptedException {
    List<String> moved = source.takeChanged(Duration.ofMillis(50));
    Instant now = clock.instant();
    for (Client client : clients) {
      if (!client.connection.isOpen() || !source.isValid(client.login)) {
        drop(client, "The log-in has ended.");
      } else if (client.hasWaited(STUCK)) {
        drop(client, "The client does not read.");
      }
    }
    Map<Viewer, List<Client>> groups =
        clients.stream().collect(Collectors.groupingBy(Client::asAnyColleague));
    pictures.keySet().retainAll(groups.keySet());
    // Organisations share nothing that changes, so they are served on as many cores as there are.
    (groups.size() > 1 ? groups.entrySet().parallelStream() : groups.entrySet().stream())
        .forEach(group -> serveOrDrop(group.getKey(), group.getValue(), moved, now));
    // A message costs about the same whatever it holds, so a busy feed sends fewer and larger ones.
    Thread.sleep(Math.min(MOST_GATHER_MS, clients.size() / 2 + source.tracks().size() / 500));
  }

  private void serveOrDrop(Viewer viewer, List<Client> group, List<String> moved, Instant now) {
    try {
      serve(viewer, group, moved, now);
    } catch (RuntimeException e) {
      LOG.error("The live feed failed for one organisation: " + Failures.describe(e));
      group.forEach(client -> drop(client, "The feed has failed."));
    }
  }

  private void serve(Viewer viewer, List<Client> group, List<String> moved, Instant now) {
    VisiblePicture visible =
        pictures.computeIfAbsent(viewer, key -> new VisiblePicture(viewer, source));
    List<String> changed =
        visible.refresh(moved, group.stream().anyMatch(client -> !client.joined), now);
    for (Client client : group) {
      client.pending.addAll(client.joined ? changed : visible.subjects());
      client.joined = true;
      if (!client.isBehind()) {
        serve(client, visible, now);
      }
    }
  }

  private void drop(Client client, String reason) {
    clients.remove(client);
    client.connection.close(reason);
  }

  private void serve(Client client, VisiblePicture visible, Instant now) {
    client.servedNs = System.nanoTime();
    List<AlertMessage> news = client.subscription.alerts(visible);
    client
        .subscription
        .update(client.pending, visible, now)
        .ifPresent(message -> send(client, message));
    client.pending.clear();
    news.forEach(message -> send(client, message));
  }

  private void send(Client client, Object message) {
    client.sending.incrementAndGet();
    client
        .connection
        .send(message)
        .subscribe()
        .with(
            sent -> client.sending.decrementAndGet(),
            failure -> drop(client, "A message could not be sent."));
  }
}
