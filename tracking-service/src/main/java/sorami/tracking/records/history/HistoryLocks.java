package sorami.tracking.records.history;

import java.util.stream.Stream;
import sorami.core.streams.KeySlices;
import sorami.tracking.support.sql.Sql;

/**
 * Keeps two writers from each missing the other's copy of a fix, or piece of a flight. A lock lasts
 * until its transaction ends. They are taken in the order of these methods, and by rising number.
 */
final class HistoryLocks {
  static final String EVERYTHING = "pg_advisory_xact_lock(hashtext('history'))";

  private HistoryLocks() {}

  static void everything(Sql sql) {
    sql.run("select " + EVERYTHING);
  }

  /** Writers of different partitions hold different ones. */
  static void transmitters(Sql sql, Stream<String> transmitters) {
    sql.run("select pg_advisory_xact_lock_shared(hashtext('history'))");
    lock(sql, "transmitters", transmitters);
  }

  /**
   * For the flights of aircraft with several transmitters, whose fixes may come through several
   * writers.
   */
  static void subjects(Sql sql, Stream<String> subjects) {
    lock(sql, "subjects", subjects);
  }

  private static void lock(Sql sql, String kind, Stream<String> names) {
    Integer[] slices =
        names.distinct().map(KeySlices::of).distinct().sorted().toArray(Integer[]::new);
    if (slices.length > 0) {
      sql.run(
          "select count(pg_advisory_xact_lock(hashtext($1), slice)) from unnest($2::integer[]) slice",
          kind,
          slices);
    }
  }
}
