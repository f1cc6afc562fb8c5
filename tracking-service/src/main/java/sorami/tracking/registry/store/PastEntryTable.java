package sorami.tracking.registry.store;

import static java.util.Objects.requireNonNullElse;

import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.reactive.mutiny.Mutiny;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.PastEntries;
import sorami.tracking.support.sql.Sql;

/** The SQL of {@code former_aircraft_entry}. It is read too seldom to be part of the registry. */
@Singleton
public class PastEntryTable implements PastEntries {
  private final Sql sql;

  PastEntryTable(Pool pool) {
    this.sql = new Sql(pool);
  }

  @Override
  public Optional<Entry> at(UUID aircraft, Instant time) {
    return sql
        .list(
            "select * from former_aircraft_entry where aircraft_id = $1 and until > $2 order by until limit 1",
            row -> new Entry(row.getString("name"), row.getString("contact")),
            aircraft,
            time)
        .stream()
        .findFirst();
  }

  /** In the transaction of the edit. */
  public static Uni<Void> keep(Mutiny.Session session, Aircraft before, Instant now) {
    return session
        .createNativeQuery("insert into former_aircraft_entry values (?1, ?2, ?3, nullif(?4, ''))")
        .setParameter(1, before.id())
        .setParameter(2, now.atOffset(ZoneOffset.UTC))
        .setParameter(3, before.name())
        .setParameter(4, requireNonNullElse(before.contact(), ""))
        .executeUpdate()
        .replaceWithVoid();
  }
}
