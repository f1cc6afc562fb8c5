package sorami.tracking.registry;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.vertx.VertxContextSupport;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;
import sorami.tracking.plumbing.Worker;

/** Keeps this replica's copy of the registry current, and makes changes to the stored one. */
@Singleton
public class RegistryStore {
  private static final long POLL_MS = 250;
  private static final Duration POLL_TIMEOUT = Duration.ofSeconds(20);

  private record Loaded(long version, Registry registry) {}

  private final Mutiny.SessionFactory sessions;
  private final Worker poller = new Worker("registry poll", this::poll);
  private final AtomicReference<Loaded> loaded =
      new AtomicReference<>(new Loaded(0, new Registry(Map.of(), List.of(), List.of(), List.of())));

  RegistryStore(Mutiny.SessionFactory sessions) {
    this.sessions = sessions;
  }

  /** Runs before fusion starts, which would otherwise take every aircraft for unclaimed. */
  void start(@Observes @Priority(1) StartupEvent event) {
    refreshAndWait();
    poller.start();
  }

  void stop(@Observes ShutdownEvent event) {
    poller.stop();
  }

  public Registry current() {
    return requireNonNull(loaded.get()).registry();
  }

  /** Runs a transaction. When it has completed, this replica already serves its result. */
  public <T> Uni<T> change(Function<Mutiny.Session, Uni<T>> work) {
    return sessions.withTransaction(work).call(this::refresh);
  }

  private void poll() throws InterruptedException {
    Thread.sleep(POLL_MS);
    refreshAndWait();
  }

  private void refreshAndWait() {
    try {
      VertxContextSupport.subscribeAndAwait(() -> refresh().ifNoItem().after(POLL_TIMEOUT).fail());
    } catch (Throwable e) {
      throw new IllegalStateException("the registry cannot be read", e);
    }
  }

  private Uni<Void> refresh() {
    return sessions.withStatelessSession(
        session ->
            session
                .createNativeQuery("select version from registry_version", Long.class)
                .getSingleResult()
                .chain(
                    version ->
                        version == requireNonNull(loaded.get()).version()
                            ? Uni.createFrom().voidItem()
                            : load(session, version)));
  }

  /** The version is read first, so a change during the load only causes another load. */
  private Uni<Void> load(Mutiny.StatelessSession session, long version) {
    Map<String, String> names = new HashMap<>();
    List<Place> places = new ArrayList<>();
    List<Aircraft> aircraft = new ArrayList<>();
    List<Station> stations = new ArrayList<>();
    return each(session, OrganisationEntity.class, row -> names.put(row.id, row.name))
        .chain(() -> each(session, PlaceEntity.class, row -> places.add(row.value())))
        .chain(() -> each(session, AircraftEntity.class, row -> aircraft.add(row.value())))
        .chain(() -> each(session, StationEntity.class, row -> stations.add(row.value())))
        .invoke(
            () ->
                loaded.accumulateAndGet(
                    new Loaded(version, new Registry(names, places, aircraft, stations)),
                    (old, fresh) -> fresh.version() > old.version() ? fresh : old));
  }

  private static <E> Uni<Void> each(
      Mutiny.StatelessSession session, Class<E> entity, Consumer<E> action) {
    return session
        .createSelectionQuery("from " + entity.getSimpleName(), entity)
        .getResultList()
        .invoke(rows -> rows.forEach(action))
        .replaceWithVoid();
  }
}
