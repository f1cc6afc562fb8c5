package sorami.tracking.registry.gazetteer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.logging.Logger;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.EventLoop;
import sorami.tracking.support.threads.Workers;

/** The table {@code place_list}, and this replica's copy of it. */
@Singleton
public class PlaceLists {
  private static final long POLL_MS = 2000;
  private static final int MOST_SHARED_MB = 48;
  public static final int MOST_OWN_MB = 16;

  /** So that many tiny lists cannot slip under the limit. */
  private static final int LIST_BYTES = 20_000;

  private static final Logger LOG = Logger.getLogger(PlaceLists.class);

  private final Sql sql;
  private final RegistryStore registry;
  private volatile List<PlaceList> lists = List.of();

  PlaceLists(Pool pool, RegistryStore registry) {
    this.sql = new Sql(pool);
    this.registry = registry;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    refresh();
    workers.start(
        "place list poll",
        () -> {
          Thread.sleep(POLL_MS);
          refresh();
        });
  }

  public List<PlaceList> all() {
    return lists;
  }

  public Stream<PlaceList> seenBy(Viewer viewer) {
    return lists.stream().filter(list -> list.isSeenBy(viewer));
  }

  /** By its {@link PlaceList#boundaryId}. One that the viewer may not see is absent. */
  public Optional<NamedPlace> boundary(Viewer viewer, String id) {
    return seenBy(viewer)
        .flatMap(
            list ->
                IntStream.range(0, list.places().size())
                    .filter(index -> id.endsWith("." + index) && id.equals(list.boundaryId(index)))
                    .mapToObj(list.places()::get))
        .filter(place -> place.bounds != null)
        .findFirst();
  }

  /**
   * The same places loaded again stay one list. It waits, so it is not for the event loop.
   *
   * @param audit writes the log's entry, in the same transaction
   */
  public PlaceList add(
      String org,
      boolean shared,
      String name,
      List<NamedPlace> places,
      Function<Mutiny.Session, Uni<Void>> audit) {
    byte[] data = NamedPlace.encode(places);
    UUID id =
        UUID.nameUUIDFromBytes(
            (org + " " + shared + " " + UUID.nameUUIDFromBytes(data)).getBytes(UTF_8));
    int mostMb = shared ? MOST_SHARED_MB : MOST_OWN_MB;
    change(
        session ->
            session
                .createNativeQuery(
                    "select cast(coalesce(sum(?4 + length(data)), 0) as bigint) from place_list where id <> ?1 and shared = ?3 and (shared or org = ?2)",
                    Long.class)
                .setParameter(1, id)
                .setParameter(2, org)
                .setParameter(3, shared)
                .setParameter(4, LIST_BYTES)
                .getSingleResult()
                .chain(
                    others -> {
                      if (others + data.length > (long) mostMb << 20) {
                        throw ErrorCode.PLACE_QUOTA_EXCEEDED.refusal(
                            (data.length >> 20) + 1, mostMb);
                      }
                      return session
                          .createNativeQuery(
                              "insert into place_list values (?1, ?2, ?3, ?4, ?5) on conflict do nothing")
                          .setParameter(1, id)
                          .setParameter(2, org)
                          .setParameter(3, shared)
                          .setParameter(4, name)
                          .setParameter(5, data)
                          .executeUpdate();
                    })
                .chain(() -> audit.apply(session)));
    return lists.stream()
        .filter(list -> list.id().equals(id))
        .findFirst()
        .orElseThrow(ErrorCode.CONCURRENT_CHANGE::refusal);
  }

  public void remove(UUID id, Function<Mutiny.Session, Uni<Void>> audit) {
    change(
        session ->
            session
                .createNativeQuery("delete from place_list where id = ?1")
                .setParameter(1, id)
                .executeUpdate()
                .chain(() -> audit.apply(session)));
  }

  private void change(Function<Mutiny.Session, Uni<Void>> work) {
    EventLoop.await(() -> registry.change(work));
    refresh();
  }

  private synchronized void refresh() {
    Map<UUID, PlaceList> known =
        lists.stream().collect(Collectors.toMap(PlaceList::id, list -> list));
    List<PlaceList> fresh = new ArrayList<>();
    for (UUID id : sql.list("select id from place_list order by name, id", row -> row.getUUID(0))) {
      fresh.addAll(
          known.containsKey(id)
              ? List.of(known.get(id))
              : sql.list("select * from place_list where id = $1", row -> row, id).stream()
                  .map(PlaceLists::read)
                  .toList());
    }
    lists = List.copyOf(fresh);
  }

  private static PlaceList read(Row row) {
    List<NamedPlace> places = List.of();
    try {
      places = NamedPlace.decode(row.getBuffer("data").getBytes());
    } catch (IOException | RuntimeException damaged) {
      LOG.warn("The place list " + row.getUUID("id") + " cannot be read, and counts as empty");
    }
    return new PlaceList(
        row.getUUID("id"),
        row.getString("org"),
        row.getBoolean("shared"),
        row.getString("name"),
        places);
  }
}
