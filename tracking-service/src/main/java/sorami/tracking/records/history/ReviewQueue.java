package sorami.tracking.records.history;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import sorami.core.proto.Fix;
import sorami.core.stretch.Stretches;
import sorami.tracking.registry.SetAsidePeriod;
import sorami.tracking.support.sql.Sql;

/** The SQL of the transmitters whose stored fixes wait to be put through fusion. */
final class ReviewQueue {
  /**
   * One transmitter's period.
   *
   * @param gains changes when more is added
   */
  record Entry(String transmitter, Instant from, Instant to, long gains) {}

  private static final String ADD =
      """
      insert into review_queue (transmitter, first_time, last_time, due_at)
      select a, min(b), max(b), clock_timestamp() + interval '2 s' from %s new (a, b) group by a
      on conflict (transmitter) do update set gains = review_queue.gains + 1, due_at = excluded.due_at,
        first_time = least(review_queue.first_time, excluded.first_time),
        last_time = greatest(review_queue.last_time, excluded.last_time)""";

  private ReviewQueue() {}

  /** An entry is due once its transmitter has gained nothing for two seconds. */
  static void add(Sql sql, List<Fix> fixes) {
    sql.bulk(
        ADD.formatted("unnest($1::text[], $2::timestamptz[])"),
        fixes.stream()
            .map(fix -> Sql.tuple(fix.getTransmitter(), Instant.ofEpochMilli(fix.getTimeMs())))
            .toList());
  }

  /** What a period covers, by the flights of that time and by the index of late fixes. */
  static void add(Sql sql, SetAsidePeriod period) {
    sql.run(
        ADD.formatted(
            """
            (select heard.* from flight f, lateral (
               select transmitter, greatest(first_time, f.start_time, $2) from any_stretch
               where transmitter = any (f.transmitters::text[] collate "C")
                 and sort_time between date_bin('10 min', greatest(f.start_time, $2), 'epoch') and least(f.end_time, $3)
                 and last_time >= greatest(f.start_time, $2) and first_time <= least(f.end_time, $3)
                 and (position($4 in data) > 0 or unpacked::jsonb -> 'stations' ? $1) limit 1) heard
             where f.end_hour > $2::timestamptz - interval '1 hour' and f.start_time <= $3
             union all
             select transmitter, unnest(array[first_time, last_time]) from any_stretch
             where last_arrival >= $2::timestamptz - interval '1 s' and first_arrival <= $3 and position($4 in data) > 0
             union all
             select transmitter, time from fix where arrived_s is not null
               and to_timestamp(arrived_s[array_position(stations, $1)]) between $2::timestamptz - interval '1 s' and $3)"""),
        period.station(),
        period.from(),
        period.until(),
        Stretches.spelling(period.station()));
  }

  /**
   * Takes an entry for half a minute, after which it is due again: its taker may have died or
   * failed on it. One that is due much later was dated before the clock was set back.
   */
  static Optional<Entry> take(Sql sql) {
    return sql
        .list(
            """
            update review_queue set due_at = now() + interval '30 s' where transmitter = (
              select transmitter from review_queue where due_at <= now() or due_at > now() + interval '1 min'
              order by due_at limit 1 for update skip locked) returning *""",
            row ->
                new Entry(
                    row.getString("transmitter"),
                    Sql.time(row, "first_time"),
                    Sql.time(row, "last_time"),
                    row.getLong("gains")))
        .stream()
        .findFirst();
  }

  static void finish(Sql sql, Entry entry) {
    sql.run(
        "delete from review_queue where transmitter = $1 and gains = $2",
        entry.transmitter(),
        entry.gains());
  }
}
