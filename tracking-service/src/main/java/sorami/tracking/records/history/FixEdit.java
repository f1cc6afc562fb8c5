package sorami.tracking.records.history;

import static java.util.Objects.requireNonNull;

import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.Tuple;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sorami.core.stretch.Stretch;
import sorami.core.stretch.Stretches;
import sorami.tracking.support.sql.Sql;

/**
 * A change to the stored fixes of some spans, in a transaction that holds their transmitters' lock.
 */
final class FixEdit {
  /** Those that sealed and open stretches share. */
  static final String COLUMNS =
      "transmitter, first_time, last_time, west_e7, south_e7, east_e7, north_e7, first_arrival, last_arrival, names, data";

  private static final String VALUES =
      "$1::text[], $2::timestamptz[], $3::timestamptz[], $4::integer[], $5::integer[], $6::integer[], $7::integer[], $8::timestamptz[], $9::timestamptz[], $10::text[], $11::bytea[]";

  private record Place(String transmitter, long windowMs) {}

  private final Sql sql;
  private final Map<Place, Window> windows = new LinkedHashMap<>();

  /**
   * @param spans as {@link Span#joined} leaves them
   */
  FixEdit(Sql sql, List<Span> spans) {
    this.sql = sql;
    for (Span span : spans) {
      for (long atMs = Stretches.windowMs(span.fromMs());
          atMs <= span.toMs();
          atMs += Stretches.WINDOW_MS) {
        windows.put(new Place(span.transmitter(), atMs), new Window(span, atMs));
      }
    }
    Object[] columns = Span.columns(spans);
    // The open ones first and locked, or one that is being sealed could be missed. "offset 0" keeps
    // each query to one index probe for each span, whatever the statistics say.
    sql.each(
        """
        select span.transmitter, s.* from %s,
          lateral (select window_start, data from open_stretch
                   where transmitter = span.transmitter collate "C" and window_start between %s and span.last
                   offset 0 for update) s"""
            .formatted(Span.ROWS, Span.WINDOW),
        row -> window(row).loadOpen(row.getBuffer(2).getBytes()),
        columns);
    sql.each(
        """
        select span.transmitter, s.* from %s,
          lateral (select first_time, data from stretch
                   where transmitter = span.transmitter collate "C" and first_time between %s and span.last
                     and last_time >= span.first offset 0) s"""
            .formatted(Span.ROWS, Span.WINDOW),
        row ->
            window(row)
                .loadSealed(
                    new Window.Sealed(Sql.time(row, "first_time"), row.getBuffer(2).getBytes())),
        columns);
    if (sql.run("select from pg_inherits where inhparent = 'fix'::regclass limit 1") > 0) {
      sql.list(
              """
          delete from fix using %s
          where fix.transmitter = any ($1::text[] collate "C") and fix.transmitter = span.transmitter collate "C"
            and time between span.first and span.last
            and time between (select min(t) from unnest($2::timestamptz[]) t) and (select max(t) from unnest($3::timestamptz[]) t)
          returning to_json(fix)::text"""
                  .formatted(Span.ROWS),
              row -> UnpackedRows.read(row.getString(0)),
              columns)
          .forEach(fix -> window(fix).absorb(fix));
    }
  }

  /** Those of the spans, and perhaps some that follow them. */
  List<StoredFix> fixes() {
    List<StoredFix> all = new ArrayList<>();
    windows.values().forEach(window -> window.addFixesTo(all));
    return all;
  }

  /** Adds a fix, or replaces the one of its time and place. */
  void put(StoredFix fix) {
    window(fix).put(fix);
  }

  void remove(StoredFix fix) {
    window(fix).remove(fix);
  }

  void save() {
    List<Tuple> dissolved = new ArrayList<>();
    List<Tuple> sealed = new ArrayList<>();
    List<Tuple> open = new ArrayList<>();
    List<Tuple> emptied = new ArrayList<>();
    Set<Instant> sealedIn = new HashSet<>();
    for (Window window : windows.values()) {
      if (window.isChanged()) {
        Window.Packed packed = window.pack();
        Instant start = Instant.ofEpochMilli(window.startMs);
        window.dissolved.forEach(
            row -> dissolved.add(Sql.tuple(window.transmitter, row.first(), row.data())));
        for (Stretch stretch : packed.sealed()) {
          sealed.add(row(window, stretch));
          sealedIn.add(start);
        }
        packed
            .open()
            .ifPresentOrElse(
                stretch -> open.add(row(window, stretch)),
                () -> emptied.add(Sql.tuple(window.transmitter, start)));
      }
    }
    sql.batch(
        "delete from stretch where (transmitter, first_time, data) = ($1, $2, $3)", dissolved);
    sql.batch("delete from open_stretch where (transmitter, window_start) = ($1, $2)", emptied);
    ensurePartitions(sql, sealedIn);
    sql.bulk(
        """
        insert into stretch (%s)
        select a, b, c, d, e, f, g, h, i, j::text[], k from unnest(%s) new (a, b, c, d, e, f, g, h, i, j, k)"""
            .formatted(COLUMNS, VALUES),
        sealed);
    sql.bulk(
        """
        insert into open_stretch (%s, window_start, written_at)
        select a, b, c, d, e, f, g, h, i, j::text[], k, date_bin('10 min', b, 'epoch'), now()
        from unnest(%s) new (a, b, c, d, e, f, g, h, i, j, k)
        on conflict (transmitter, window_start) do update
          set first_time = excluded.first_time, last_time = excluded.last_time, west_e7 = excluded.west_e7,
              south_e7 = excluded.south_e7, east_e7 = excluded.east_e7, north_e7 = excluded.north_e7,
              first_arrival = excluded.first_arrival, last_arrival = excluded.last_arrival,
              names = excluded.names, data = excluded.data, written_at = excluded.written_at,
                  room = decode(repeat('00', 680 - length(excluded.data)), 'hex')"""
            .formatted(COLUMNS, VALUES),
        open);
  }

  /** Asked each time, since a restored database may lack one that was there. */
  static void ensurePartitions(Sql sql, Collection<Instant> times) {
    times.stream()
        .map(time -> LocalDate.ofInstant(time, ZoneOffset.UTC).withDayOfMonth(1))
        .distinct()
        .forEach(month -> sql.run("select ensure_stretch_partition($1)", month));
  }

  private static Tuple row(Window window, Stretch stretch) {
    return Sql.tuple(
        window.transmitter,
        stretch.first(),
        stretch.last(),
        stretch.westE7(),
        stretch.southE7(),
        stretch.eastE7(),
        stretch.northE7(),
        stretch.firstArrival(),
        stretch.lastArrival(),
        stretch.names().isEmpty() ? null : Sql.arrayText(stretch.names(), name -> name),
        stretch.data());
  }

  private Window window(Row row) {
    return window(row.getString(0), row.getOffsetDateTime(1).toInstant().toEpochMilli());
  }

  private Window window(StoredFix fix) {
    return window(fix.fix().getTransmitter(), fix.fix().getTimeMs());
  }

  private Window window(String transmitter, long timeMs) {
    return requireNonNull(windows.get(new Place(transmitter, Stretches.windowMs(timeMs))));
  }
}
