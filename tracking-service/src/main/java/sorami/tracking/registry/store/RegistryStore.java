package sorami.tracking.registry.store;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.logging.Logger;
import sorami.tracking.registry.Registry;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.sql.DatabaseRewinds;
import sorami.tracking.support.threads.EventLoop;
import sorami.tracking.support.threads.Workers;

/** Keeps this replica's copy of the registry current, and makes changes to the stored one. */
@Singleton
public class RegistryStore {
  private static final Logger LOG = Logger.getLogger(RegistryStore.class);
  private static final Duration SILENT = Duration.ofSeconds(5);
  private static final long POLL_MS = 250;
  private static final Duration POLL_TIMEOUT = Duration.ofSeconds(20);

  /** What the database said when it was asked. */
  private record Loaded(RegistryCopy copy, long askedNs) {
    Registry registry() {
      return copy.registry();
    }
  }

  private final Mutiny.SessionFactory sessions;
  private final DatabaseRewinds rewinds;
  private final Quota quota;
  private final Counter rowsRead;
  private volatile Loaded loaded = new Loaded(RegistryCopy.NONE, System.nanoTime());

  RegistryStore(
      Mutiny.SessionFactory sessions,
      DatabaseRewinds rewinds,
      Configuration config,
      MeterRegistry meters) {
    this.rowsRead = meters.counter("sorami.registry.rows.read");
    this.sessions = sessions;
    this.rewinds = rewinds;
    this.quota = new Quota(config.limits().registryMb());
  }

  /** Runs before fusion starts, which would otherwise take every aircraft for unclaimed. */
  void start(@Observes @Priority(1) StartupEvent event, Workers workers) {
    refreshAndWait();
    workers.start("registry poll", this::poll);
  }

  public Registry current() {
    return loaded.registry();
  }

  /** How long ago the database last confirmed that {@link #current} had missed no change. */
  public Duration age() {
    return Duration.ofNanos(System.nanoTime() - loaded.askedNs());
  }

  public boolean isDatabaseReachable() {
    return age().compareTo(SILENT) < 0;
  }

  /** A row to change. One that the viewer may not touch is as absent as one that is not there. */
  public static <E> Uni<E> find(
      Mutiny.Session session, Class<E> entity, Object id, Predicate<E> allowed) {
    return session
        .find(entity, id)
        .invoke(
            row -> {
              if (row == null || !allowed.test(row)) {
                throw Refusal.notFound();
              }
            });
  }

  /** Runs a transaction. When it has completed, this replica already serves its result. */
  public <T> Uni<T> change(Function<Mutiny.Session, Uni<T>> work) {
    // With this lock taken first, changes are made one after another and cannot deadlock.
    return sessions
        .withTransaction(
            session ->
                session
                    .createNativeQuery(
                        "select version from registry_version for update", Long.class)
                    .getSingleResult()
                    .chain(() -> work.apply(session)))
        .call(this::refresh);
  }

  /** A change that may add to what an organisation keeps. */
  public <T> Uni<T> changeWithinQuota(String org, Function<Mutiny.Session, Uni<T>> work) {
    return change(session -> quota.enforce(session, org, () -> work.apply(session)));
  }

  private void poll() throws InterruptedException {
    Thread.sleep(POLL_MS);
    refreshAndWait();
  }

  private void refreshAndWait() {
    EventLoop.await(() -> refresh().ifNoItem().after(POLL_TIMEOUT).fail());
  }

  private Uni<Void> refresh() {
    long askedNs = System.nanoTime();
    Loaded before = loaded;
    return sessions.withStatelessSession(
        session ->
            session
                .createNativeQuery(
                    "select version, cast(stamp as text) from registry_version", Object[].class)
                .getSingleResult()
                .chain(
                    row -> {
                      long version = (Long) row[0];
                      String stamp = (String) row[1];
                      if (version < before.copy().version()) {
                        rewinds.note();
                      }
                      RegistryCopy known = loaded.copy();
                      return (known.isOf(version, stamp)
                              ? Uni.createFrom().item(known)
                              : known.advancedTo(session, version, stamp, rowsRead::increment))
                          .invoke(copy -> adopt(new Loaded(copy, askedNs)))
                          .replaceWithVoid();
                    }));
  }

  /** Of answers that overtake each other, the one to the later question stands. */
  private synchronized void adopt(Loaded fresh) {
    if (fresh.askedNs() - loaded.askedNs() < 0) {
      return;
    }
    if (!fresh.registry().setAside().equals(current().setAside())
        && !fresh.registry().setAside().isEmpty()) {
      LOG.warn("These rows cannot be read, and are set aside: " + fresh.registry().setAside());
    }
    loaded = fresh;
  }
}
