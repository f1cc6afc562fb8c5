package sorami.tracking.records.history;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import sorami.tracking.support.sql.Sql;

/**
 * The flights that have changed since their owners' flight records were made. Every method waits
 * for the database.
 */
@Singleton
public class UnloggedFlights {
  private final Sql sql;
  private final HistoryStore historyStore;

  UnloggedFlights(Pool pool, HistoryStore historyStore) {
    this.sql = new Sql(pool);
    this.historyStore = historyStore;
  }

  public List<Flight> of(String subject) {
    historyStore.refile();
    return sql.list(
        "select * from flight where subject = $1 collate \"C\" and not logged order by start_time",
        FlightTable::read,
        subject);
  }

  /** Some of those that were over by a time. */
  public List<Flight> endedBy(Instant time) {
    return sql.list(
        "select * from flight where not logged and end_time < $1 limit 200",
        FlightTable::read,
        time);
  }

  /** Unless it has changed meanwhile. */
  public void done(Flight flight) {
    sql.run(
        "update flight set logged = true where (id, start_time, end_time) = ($1, $2, $3)",
        flight.id(),
        flight.start(),
        flight.end());
  }
}
