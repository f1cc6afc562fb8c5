package sorami.tracking.records.history;

import io.vertx.mutiny.sqlclient.Pool;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sorami.tracking.support.sql.Sql;

/** Deletes fixes, for retention and erasure. Those of a held flight stay. */
final class FixDeletion {
  private static final int ROWS_AT_ONCE = 2000;

  private static final String HELD =
      """
      with held as materialized (
        select coalesce(range_agg(tstzrange(start_time, end_time, '[]')), '{}') times
        from flight where held and $1::text = any (transmitters))
      """;

  private static final String WHOLE =
      """
      transmitter = $1 collate "C" and first_time >= $2 and first_time < $3 and last_time < $3
      and not (select times from held) && tstzrange(first_time, last_time, '[]')""";

  private static final String UNPACKED =
      "transmitter = $1 collate \"C\" and time >= $2 and time < $3 and not (select times from held) @> time";

  private static final String TOUCHED =
      HELD
          + """
      select first_time, last_time from any_stretch
      where transmitter = $1 collate "C" and sort_time >= date_bin('10 min', $2, 'epoch') and sort_time < $3
        and last_time >= $2 and first_time < $3
        and not (select times from held) @> tstzrange(first_time, last_time, '[]')""";

  private FixDeletion() {}

  /**
   * The next transmitter that may have fixes before a time. The bound is the end of that time's
   * partition, so every row that is looked at matches, and this is one probe of each index.
   */
  static Optional<String> transmitterAfter(Sql sql, String after, Instant time) {
    OffsetDateTime monthEnd =
        YearMonth.from(time.atOffset(ZoneOffset.UTC))
            .plusMonths(1)
            .atDay(1)
            .atStartOfDay()
            .atOffset(ZoneOffset.UTC);
    return sql.first(
        """
        select * from least(
          (select transmitter from stretch where transmitter > $1 collate "C" and first_time < $2 order by transmitter limit 1),
          (select transmitter from open_stretch where transmitter > $1 collate "C" and window_start < $2 order by transmitter limit 1),
          (select transmitter from fix where transmitter > $1 collate "C" and time < $2 order by transmitter limit 1)) next
        where next is not null""",
        row -> row.getString(0),
        after,
        monthEnd);
  }

  /** Deletes some of a transmitter's fixes in a period, and returns whether more are left. */
  static boolean deleteSome(Pool pool, String transmitter, Instant from, Instant before) {
    return new Sql(pool).run(TOUCHED + " limit 1", transmitter, from, before) > 0
        && Sql.inTransaction(pool, sql -> deleteSome(sql, transmitter, from, before));
  }

  private static boolean deleteSome(Sql sql, String transmitter, Instant from, Instant before) {
    HistoryLocks.transmitters(sql, Stream.of(transmitter));
    sql.run(HELD + "delete from open_stretch where " + WHOLE, transmitter, from, before);
    String oldest =
        HELD
            + "delete from %1$s where %2$s and %3$s <= coalesce((select %3$s from %1$s where %2$s order by %3$s offset $4 limit 1), $3)";
    if (sql.run(
                oldest.formatted("stretch", WHOLE, "first_time"),
                transmitter,
                from,
                before,
                ROWS_AT_ONCE)
            + sql.run(
                oldest.formatted("fix", UNPACKED, "time"), transmitter, from, before, ROWS_AT_ONCE)
        >= ROWS_AT_ONCE) {
      return true;
    }
    trim(sql, transmitter, from, before);
    return false;
  }

  /** Takes the period's fixes out of the stretches that also have others. */
  private static void trim(Sql sql, String transmitter, Instant from, Instant before) {
    List<Span> touched =
        sql.list(
            TOUCHED,
            row ->
                new Span(
                    transmitter,
                    Sql.time(row, "first_time").toEpochMilli(),
                    Sql.time(row, "last_time").toEpochMilli()),
            transmitter,
            from,
            before);
    List<Flight> held =
        sql.list(
            "select * from flight where held and $1::text = any (transmitters)",
            FlightTable::read,
            transmitter);
    FixEdit edit = new FixEdit(sql, Span.joined(touched.stream()));
    for (StoredFix fix : edit.fixes()) {
      Instant time = fix.time();
      if (!time.isBefore(from)
          && time.isBefore(before)
          && held.stream()
              .allMatch(flight -> time.isBefore(flight.start()) || time.isAfter(flight.end()))) {
        edit.remove(fix);
      }
    }
    edit.save();
  }
}
