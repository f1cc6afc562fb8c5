package sorami.tracking.registry;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hibernate.reactive.mutiny.Mutiny;
import sorami.tracking.http.Problem;
import sorami.tracking.plumbing.Bridge;
import sorami.tracking.plumbing.Json;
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
      new AtomicReference<>(new Loaded(0, new Registry(new Registry.Rows())));

  /** Reading a city's worth of polygons is too slow to repeat at every change of anything. */
  private final Cache<String, Zone> zones = Caffeine.newBuilder().weakValues().build();

  private final AtomicLong confirmedNs = new AtomicLong(System.nanoTime());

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

  /** How long ago the database last confirmed that {@link #current} had missed no change. */
  public Duration age() {
    return Duration.ofNanos(System.nanoTime() - confirmedNs.get());
  }

  /** A row to change. One that the viewer may not touch is as absent as one that is not there. */
  public static <E> Uni<E> find(
      Mutiny.Session session, Class<E> entity, Object id, Predicate<E> allowed) {
    return session
        .find(entity, id)
        .invoke(
            row -> {
              if (row == null || !allowed.test(row)) {
                throw Problem.notFound();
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

  private void poll() throws InterruptedException {
    Thread.sleep(POLL_MS);
    refreshAndWait();
  }

  private void refreshAndWait() {
    Bridge.await(() -> refresh().ifNoItem().after(POLL_TIMEOUT).fail());
  }

  private Uni<Void> refresh() {
    long askedNs = System.nanoTime();
    return sessions
        .withStatelessSession(
            session ->
                session
                    .createNativeQuery("select version from registry_version", Long.class)
                    .getSingleResult()
                    .chain(
                        version ->
                            version == requireNonNull(loaded.get()).version()
                                ? Uni.createFrom().voidItem()
                                : load(session, version)))
        .invoke(() -> confirmedNs.accumulateAndGet(askedNs, Math::max));
  }

  /** The version is read first, so a change during the load only causes another load. */
  private Uni<Void> load(Mutiny.StatelessSession session, long version) {
    Registry.Rows rows = new Registry.Rows();
    return each(
            session, OrganisationEntity.class, row -> rows.organisationNames.put(row.id, row.name))
        .chain(() -> each(session, PlaceEntity.class, row -> rows.places.add(row.value())))
        .chain(() -> each(session, AircraftEntity.class, row -> rows.claims.add(row.value())))
        .chain(() -> each(session, StationEntity.class, row -> rows.stations.add(row.value())))
        .chain(() -> each(session, GrantEntity.class, row -> rows.grants.add(row.value())))
        .chain(
            () ->
                each(
                    session,
                    RouteEntity.class,
                    row -> rows.routesBySubject.put(Subjects.of(row.aircraftId), row.value())))
        .chain(
            () ->
                each(
                    session,
                    ZoneEntity.class,
                    row -> rows.zones.add(zones.get(row.id + row.definition, key -> row.value()))))
        .chain(() -> each(session, WebhookEntity.class, row -> rows.webhooks.add(row.value())))
        .chain(
            () ->
                each(
                    session,
                    EndedLoginEntity.class,
                    row -> rows.endedLogins.put(row.id, row.endedAt)))
        .chain(
            () ->
                each(
                    session,
                    PreferenceEntity.class,
                    row -> rows.preferences.put(row.name, Json.parse(row.value))))
        .invoke(
            () ->
                loaded.accumulateAndGet(
                    new Loaded(version, new Registry(rows)),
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
