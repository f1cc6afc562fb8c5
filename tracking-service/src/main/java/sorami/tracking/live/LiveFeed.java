package sorami.tracking.live;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.websockets.next.CloseReason;
import io.quarkus.websockets.next.WebSocketConnection;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import sorami.tracking.access.Login;
import sorami.tracking.access.Logins;
import sorami.tracking.access.Viewer;
import sorami.tracking.alertlog.AlertLog;
import sorami.tracking.alertlog.RecentAlerts;
import sorami.tracking.config.Settings;
import sorami.tracking.geo.Box;
import sorami.tracking.http.Problem;
import sorami.tracking.picture.Picture;
import sorami.tracking.plumbing.Worker;
import sorami.tracking.visibility.AlertGate;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.TrackGate;

/**
 * Sends each connection what changes for its viewer. A connection that has not taken its last
 * message is passed over and later told only the latest state, so it holds nobody else up.
 */
@Singleton
public class LiveFeed {
  /** Rights and staleness change with no new fix, so every track is looked at this often. */
  private static final Duration SWEEP = Duration.ofMillis(500);

  /** Changes that come closer together than this go out in one message. */
  private static final long GATHER_MS = 10;

  private static final int POLICY_VIOLATION = 1008;

  private static final class Client {
    final WebSocketConnection connection;
    final Viewer viewer;
    final Login login;
    final Subscription subscription;
    final Set<String> pending = new HashSet<>();
    @Nullable TrackGate gate;
    Instant sweptAt = Instant.MIN;
    final AtomicInteger sending = new AtomicInteger();

    Client(WebSocketConnection connection, Viewer viewer, Login login, Box box) {
      this.login = login;
      this.connection = connection;
      this.viewer = viewer;
      this.subscription = new Subscription(box);
    }
  }

  private final Map<String, Client> clients = new ConcurrentHashMap<>();
  private final Worker worker = new Worker("live feed", this::dispatch);
  private final Picture picture;
  private final Gates gates;
  private final ObjectMapper json;
  private final Logins logins;
  private final int connectionsPerUser;
  private final Clock clock;

  private final RecentAlerts alerts;

  LiveFeed(
      Picture picture,
      RecentAlerts alerts,
      Gates gates,
      ObjectMapper json,
      Logins logins,
      Settings settings,
      Clock clock,
      MeterRegistry meters) {
    this.logins = logins;
    this.connectionsPerUser = settings.limits().connections();
    this.picture = picture;
    this.alerts = alerts;
    this.gates = gates;
    this.json = json;
    this.clock = clock;
    meters.gauge("sorami.live.connections", clients, Map::size);
  }

  void start(@Observes StartupEvent event) {
    worker.start();
  }

  void stop(@Observes ShutdownEvent event) {
    worker.stop();
  }

  void requireRoomFor(Viewer viewer) {
    if (!hasRoomFor(viewer)) {
      throw new Problem(
          429, "A user may have " + connectionsPerUser + " live connections. Close one first.");
    }
  }

  /** Handshakes that overlap have each been told that there is room, so it is asked again. */
  synchronized void add(WebSocketConnection connection, Viewer viewer, Login login, Box box) {
    if (hasRoomFor(viewer)) {
      clients.put(connection.id(), new Client(connection, viewer, login, box));
    } else {
      close(connection, "Too many connections.");
    }
  }

  private boolean hasRoomFor(Viewer viewer) {
    return clients.values().stream()
            .filter(
                client -> client.viewer.user().equals(viewer.user()) && client.connection.isOpen())
            .count()
        < connectionsPerUser;
  }

  private void close(WebSocketConnection connection, String reason) {
    clients.remove(connection.id());
    connection
        .close(new CloseReason(POLICY_VIOLATION, reason))
        .subscribe()
        .with(closed -> {}, alreadyClosed -> {});
  }

  private void dispatch() throws InterruptedException {
    List<String> changed = picture.takeChanged(Duration.ofMillis(50));
    clients.values().removeIf(client -> client.connection.isClosed());
    for (Client client : clients.values()) {
      if (!logins.isValid(client.login)) {
        close(client.connection, "The log-in has ended.");
      } else if (client.sending.get() > 0) {
        client.sweptAt =
            client.pending.size() > picture.tracks().size() ? Instant.MIN : client.sweptAt;
        client.pending.addAll(client.sweptAt.equals(Instant.MIN) ? List.of() : changed);
      } else {
        client.pending.addAll(changed);
        serve(client, clock.instant());
      }
    }
    Thread.sleep(GATHER_MS);
  }

  private void serve(Client client, Instant now) {
    List<AlertMessage> news = List.of();
    if (client.gate == null
        || now.isAfter(client.sweptAt.plus(SWEEP))
        || now.isBefore(client.sweptAt)) {
      Gate rights = gates.open(client.viewer);
      AlertGate alertGate = rights.alerts();
      client.gate = rights.tracks(picture.tracks(), alerts.all());
      news =
          client.subscription.alerts(
              alerts.all().stream()
                  .flatMap(alert -> alertGate.view(new AlertLog.Entry(alert, null)).stream())
                  .toList());
      client.sweptAt = now;
      client.pending.addAll(client.subscription.subjects());
      picture.tracks().forEach(track -> client.pending.add(track.getSubject()));
    }
    TrackGate gate = client.gate;
    client
        .subscription
        .update(client.pending, subject -> picture.track(subject).flatMap(gate::view), now)
        .ifPresent(message -> send(client, message));
    client.pending.clear();
    news.forEach(message -> send(client, message));
  }

  private void send(Client client, Object message) {
    String text;
    try {
      text = json.writeValueAsString(message);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
    client.sending.incrementAndGet();
    client
        .connection
        .sendText(text)
        .subscribe()
        .with(
            sent -> client.sending.decrementAndGet(),
            failure -> clients.remove(client.connection.id()));
  }
}
