package sorami.tracking.records.history;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.stream.Collectors;
import sorami.tracking.support.sql.Sql;

/** Counts, for each station, the fixes that only it heard: what would be lost without it. */
@Singleton
public class SoleFixes {
  private final Sql sql;

  SoleFixes(Pool pool) {
    this.sql = new Sql(pool);
  }

  /** Waits for the database. */
  public Map<String, Long> byStation() {
    return sql
        .list(
            "select * from sole_fixes",
            row -> Map.entry(row.getString("station"), row.getLong("fixes")))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /**
   * @param changes in the same order for every writer, or two could wait for each other
   */
  static void add(Sql sql, Map<String, Long> changes) {
    sql.batch(
        "insert into sole_fixes values ($1, $2) on conflict (station) do update set fixes = sole_fixes.fixes + excluded.fixes",
        changes.entrySet().stream()
            .filter(change -> change.getValue() != 0)
            .map(change -> Sql.tuple(change.getKey(), change.getValue()))
            .toList());
  }
}
