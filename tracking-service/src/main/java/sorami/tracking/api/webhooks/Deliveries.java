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
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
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

  private record Attempt(DeliveryQueue.Due due, CompletableFuture<String> outcome) {}

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private final List<Attempt> underWay = new ArrayList<>();
  private final DeliveryQueue queue;
  private final WebhookOwners owners;
  private final RegistryStore store;
  private final Signatures signatures;
  private final ObjectMapper json;
  private final Clock clock;

  Deliveries(
      DeliveryQueue queue,
      WebhookOwners owners,
      RegistryStore store,
      Signatures signatures,
      ObjectMapper json,
      Clock clock) {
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
        queue.settle(attempt.due(), attempt.outcome().join());
        underWay.remove(attempt);
      }
    }
    List<DeliveryQueue.Due> due =
        store.current().webhooks().isEmpty()
            ? List.of()
            : queue.take(busyWebhooks(), AT_ONCE, TIMEOUT.multipliedBy(2));
    owners.check(due.stream().map(DeliveryQueue.Due::webhook).collect(Collectors.toSet()));
    due.forEach(one -> underWay.add(new Attempt(one, send(one))));
    Thread.sleep(due.isEmpty() && underWay.isEmpty() ? 300 : due.isEmpty() ? 100 : 0);
  }

  private Set<UUID> busyWebhooks() {
    Map<UUID, Long> counts =
        underWay.stream()
            .collect(
                Collectors.groupingBy(attempt -> attempt.due().webhook(), Collectors.counting()));
    counts.values().removeIf(count -> count < AT_ONCE);
    return counts.keySet();
  }

  /** Rights and the admin's list are looked at again, since a retry may come hours later. */
  private CompletableFuture<String> send(DeliveryQueue.Due due) {
    Optional<Webhook> webhook =
        store.current().webhooks().stream()
            .filter(known -> known.id().equals(due.webhook()) && known.isAllowed(store.current()))
            .findFirst();
    Optional<AlertView> alert =
        webhook.flatMap(known -> due.alert().flatMap(stored -> queue.view(known, stored)));
    if (alert.isEmpty()) {
      return CompletableFuture.completedFuture("withheld");
    }
    String type =
        due.cleared() ? "alert.cleared" : due.escalated() ? "alert.escalated" : "alert.raised";
    String body = json.valueToTree(new Event(type, alert.get())).toString();
    String id = alert.get().id() + "-" + type.substring("alert.".length());
    long second = clock.instant().getEpochSecond();
    HttpRequest request =
        HttpRequest.newBuilder(webhook.orElseThrow().url())
            .timeout(TIMEOUT)
            .headers(
                "Content-Type",
                "application/json",
                "webhook-id",
                id,
                "webhook-timestamp",
                Long.toString(second),
                "webhook-signature",
                signatures.sign(due.webhook(), id, second, body))
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    return client
        .sendAsync(request, HttpResponse.BodyHandlers.discarding())
        .orTimeout(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
        .handle(
            (response, failure) ->
                failure == null && response.statusCode() / 100 == 2 ? "delivered" : "failed");
  }
}
