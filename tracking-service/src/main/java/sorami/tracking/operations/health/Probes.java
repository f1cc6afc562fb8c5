package sorami.tracking.operations.health;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.kafka.KafkaClients;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;

/**
 * Asks the other servers every few seconds, so that no request has to wait for one that is down.
 */
@Singleton
class Probes {
  private static final long EVERY_MS = 3000;
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  /** One slow answer is no outage. */
  private static final long SILENT_NS = TimeUnit.SECONDS.toNanos(10);

  private static final int FAILURES_TO_RENEW = 10;

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE).build();
  private final KafkaClients kafka;
  private final Sql sql;
  private final URI discovery;
  private volatile long brokerAnsweredNs = System.nanoTime();
  private volatile long providerAnsweredNs = System.nanoTime();
  private volatile @Nullable Instant lastBackup;
  private int brokerFailures;

  Probes(KafkaClients kafka, Pool pool, Configuration config) {
    this.kafka = kafka;
    this.sql = new Sql(pool);
    this.discovery =
        URI.create(
            config.oidc().backChannelUrl().orElse(config.oidc().issuer()).replaceFirst("/$", "")
                + "/.well-known/openid-configuration");
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("broker probe", this::askBroker);
    workers.start("log-in probe", this::askProvider);
    workers.start("backup probe", this::askForBackup);
  }

  boolean isBrokerUp() {
    return System.nanoTime() - brokerAnsweredNs < SILENT_NS;
  }

  boolean isProviderUp() {
    return System.nanoTime() - providerAnsweredNs < SILENT_NS;
  }

  @Nullable Instant lastBackup() {
    return lastBackup;
  }

  private void askBroker() throws InterruptedException {
    try {
      KafkaClients.await(
          kafka
              .admin()
              .describeCluster(new DescribeClusterOptions().timeoutMs((int) PATIENCE.toMillis()))
              .nodes());
    } catch (RuntimeException e) {
      // It may be the client that is dead, and not the broker.
      if (++brokerFailures % FAILURES_TO_RENEW == 0) {
        kafka.renew();
      }
      throw e;
    }
    brokerFailures = 0;
    brokerAnsweredNs = System.nanoTime();
    Thread.sleep(EVERY_MS);
  }

  private void askProvider() throws InterruptedException {
    try {
      HttpRequest request = HttpRequest.newBuilder(discovery).timeout(PATIENCE).build();
      if (client.send(request, HttpResponse.BodyHandlers.discarding()).statusCode() == 200) {
        providerAnsweredNs = System.nanoTime();
      }
    } catch (SSLException e) {
      // It is there. Its certificate may be trusted by the log-in's own settings alone.
      providerAnsweredNs = System.nanoTime();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Thread.sleep(EVERY_MS);
  }

  private void askForBackup() throws InterruptedException {
    lastBackup =
        sql
            .list(
                "select made_at from backup order by made_at desc limit 1",
                row -> Sql.time(row, "made_at").truncatedTo(ChronoUnit.SECONDS))
            .stream()
            .findFirst()
            .orElse(null);
    Thread.sleep(EVERY_MS);
  }
}
