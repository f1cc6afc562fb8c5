package sorami.tracking.api.webhooks;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import sorami.tracking.registry.Webhook;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.visibility.AlertView;

/** Sends the queue. A receiver that is slow holds up only its own deliveries. */
@Singleton
class Deliveries {
  /** The Standard Webhooks specification advises 15 to 30 s. */
  private static final Duration TIMEOUT = Duration.ofSeconds(20);

  /** A webhook with this many under way is given no more. */
  private static final int AT_ONCE = 20;

  /** The body. */
  @Outbound
  record Event(String type, AlertView alert) {}

  /**
   * People get this many messages in a row. After that, what waits is gathered into one at each
   * interval.
   */
  private static final int BURST = 5;

  private static final Duration CHAT_INTERVAL = Duration.ofMinutes(1);
  private static final Duration MAIL_INTERVAL = Duration.ofMinutes(5);
  private static final int MOST_GATHERED = 1000;

  private record Attempt(
      UUID webhook, List<DeliveryQueue.Due> due, CompletableFuture<String> outcome) {}

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private final List<Attempt> underWay = new ArrayList<>();
  private final DeliveryQueue queue;
  private final WebhookOwners owners;
  private final RegistryStore store;
  private final Signatures signatures;
  private final Mailer mailer;
  private final ObjectMapper json;
  private final Clock clock;

  Deliveries(
      DeliveryQueue queue,
      WebhookOwners owners,
      RegistryStore store,
      Signatures signatures,
      Mailer mailer,
      ObjectMapper json,
      Clock clock) {
    this.mailer = mailer;
    this.queue = queue;
    this.owners = owners;
    this.store = store;
    this.signatures = signatures;
    this.json = json;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("webhook sender", this::sendDue);
  }

  private void sendDue() throws InterruptedException {
    for (Attempt attempt : List.copyOf(underWay)) {
      if (attempt.outcome().isDone()) {
        attempt.due().forEach(due -> queue.settle(due, attempt.outcome().join()));
        underWay.remove(attempt);
      }
    }

    Set<UUID> waiting = store.current().webhooks().isEmpty() ? Set.of() : queue.waiting();
    owners.check(waiting);
    int before = underWay.size();
    store.current().webhooks().stream()
        .filter(webhook -> waiting.contains(webhook.id()))
        .forEach(this::begin);
    Thread.sleep(underWay.isEmpty() ? 300 : underWay.size() == before ? 100 : 0);
  }

  private void begin(Webhook webhook) {
    long busy = underWay.stream().filter(attempt -> attempt.webhook().equals(webhook.id())).count();
    if (webhook.format() == Webhook.Format.JSON) {
      queue
          .take(webhook.id(), (int) (AT_ONCE - busy), TIMEOUT.multipliedBy(2))
          .forEach(due -> begin(webhook, List.of(due)));
    } else if (busy == 0
        && queue.maySend(
            webhook.id(),
            BURST,
            webhook.format() == Webhook.Format.MAIL ? MAIL_INTERVAL : CHAT_INTERVAL)) {
      begin(webhook, queue.take(webhook.id(), MOST_GATHERED, TIMEOUT.multipliedBy(2)));
    }
  }

  /** Rights and the admin's list are looked at again, since a retry may come hours later. */
  private void begin(Webhook webhook, List<DeliveryQueue.Due> due) {
    List<AlertView> alerts =
        due.stream()
            .filter(one -> webhook.isAllowed(store.current()))
            .flatMap(one -> one.alert().flatMap(stored -> queue.view(webhook, stored)).stream())
            .toList();
    underWay.add(
        new Attempt(
            webhook.id(),
            due,
            alerts.isEmpty()
                ? CompletableFuture.completedFuture("withheld")
                : send(webhook, due.get(0), alerts)
                    .orTimeout(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                    .handle(
                        (taken, failure) -> failure == null && taken ? "delivered" : "failed")));
  }

  private CompletableFuture<Boolean> send(
      Webhook webhook, DeliveryQueue.Due first, List<AlertView> alerts) {
    return switch (webhook.format()) {
      case JSON -> sendSigned(webhook, first, alerts.get(0));
      case SLACK -> post(webhook, Bulletin.of(alerts, webhook, store.current()).slack(), Map.of());
      case TEAMS -> post(webhook, Bulletin.of(alerts, webhook, store.current()).teams(), Map.of());
      case MAIL -> {
        Bulletin bulletin = Bulletin.of(alerts, webhook, store.current());
        yield mailer.send(
            webhook.url().getSchemeSpecificPart(), bulletin.subject(), bulletin.mail());
      }
    };
  }

  private CompletableFuture<Boolean> sendSigned(
      Webhook webhook, DeliveryQueue.Due due, AlertView alert) {
    String type =
        due.cleared() ? "alert.cleared" : due.escalated() ? "alert.escalated" : "alert.raised";
    String body = json.valueToTree(new Event(type, alert)).toString();
    String id = alert.id() + "-" + type.substring("alert.".length());
    long second = clock.instant().getEpochSecond();
    return post(
        webhook,
        body,
        Map.of(
            "webhook-id",
            id,
            "webhook-timestamp",
            Long.toString(second),
            "webhook-signature",
            signatures.sign(webhook.id(), id, second, body)));
  }

  private CompletableFuture<Boolean> post(
      Webhook webhook, String body, Map<String, String> headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(webhook.url())
            .timeout(TIMEOUT)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body));
    headers.forEach(request::header);
    return client
        .sendAsync(request.build(), HttpResponse.BodyHandlers.discarding())
        .thenApply(response -> response.statusCode() / 100 == 2);
  }
}
