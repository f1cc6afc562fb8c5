package sorami.tracking.records.history;

import io.vertx.mutiny.sqlclient.Row;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Position;
import sorami.core.stretch.Stretches;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.sql.Sql;

/** Reads some transmitters' fixes in time order or its reverse, a few stretches at a time. */
final class FixScan implements Iterator<List<StoredFix>> {
  private static final int ROWS_AT_ONCE = 200;

  /** How far one query looks. A backward scan mostly wants only the last fix. */
  private static final int WINDOWS_AHEAD = 3;

  private static final Comparator<StoredFix> ORDER =
      Comparator.<StoredFix>comparingLong(fix -> fix.fix().getTimeMs())
          .thenComparingDouble(fix -> fix.fix().getPosition().getLat())
          .thenComparingDouble(fix -> fix.fix().getPosition().getLon());

  /**
   * Which fixes to read.
   *
   * @param station if given, fixes that it did not hear may be left out
   */
  record Wanted(
      List<String> transmitters, Instant from, Instant to, Box box, @Nullable String station) {
    static Wanted of(Flight flight) {
      return new Wanted(flight.transmitters(), flight.start(), flight.end(), Box.WORLD, null);
    }
  }

  private final Sql sql;
  private final Wanted wanted;
  private final boolean backwards;
  private final Deque<Row> rows = new ArrayDeque<>();

  /** The period that has not been asked for yet. */
  private long fromMs;

  private long toMs;

  /** The period of which {@link #rows} hold every fix. */
  private long pageFromMs;

  private long pageToMs;

  private FixScan(Sql sql, Wanted wanted, boolean backwards) {
    this.sql = sql;
    this.wanted = wanted;
    this.backwards = backwards;
    this.fromMs = wanted.from().plusNanos(999_999).toEpochMilli();
    this.toMs = wanted.to().toEpochMilli();
  }

  static Stream<StoredFix> of(Sql sql, Wanted wanted, boolean backwards) {
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(
                new FixScan(sql, wanted, backwards), Spliterator.ORDERED),
            false)
        .flatMap(List::stream);
  }

  /** Those of a row of {@code any_stretch} in a period. */
  static List<StoredFix> unpack(Row row, long fromMs, long toMs) {
    return row.getValue("data") == null
        ? Stream.of(UnpackedRows.read(row.getString("unpacked")))
            .filter(fix -> fix.fix().getTimeMs() >= fromMs && fix.fix().getTimeMs() <= toMs)
            .toList()
        : StoredFix.unpack(
            row.getString("transmitter"), row.getBuffer("data").getBytes(), fromMs, toMs);
  }

  @Override
  public boolean hasNext() {
    while (rows.isEmpty() && fromMs <= toMs) {
      fetch();
    }
    return !rows.isEmpty();
  }

  /** The fixes of the next stretch, and of all that overlap it. */
  @Override
  public List<StoredFix> next() {
    List<StoredFix> fixes = new ArrayList<>();
    long reached = Long.MIN_VALUE;
    do {
      Row row = rows.remove();
      reached = Math.max(reached, along(row, backwards ? "first_time" : "last_time"));
      fixes.addAll(unpack(row, pageFromMs, pageToMs));
    } while (!rows.isEmpty() && along(rows.element(), nearEnd()) <= reached);
    fixes.removeIf(fix -> !isInBox(fix.fix().getPosition()));
    fixes.sort(
        (backwards ? ORDER.reversed() : ORDER).thenComparing(fix -> fix.fix().getTransmitter()));
    return fixes;
  }

  private void fetch() {
    pageFromMs = backwards ? Math.max(fromMs, Stretches.windowMs(toMs)) : fromMs;
    pageToMs =
        backwards
            ? toMs
            : Math.min(toMs, Stretches.windowMs(fromMs) + WINDOWS_AHEAD * Stretches.WINDOW_MS - 1);
    for (int limit = ROWS_AT_ONCE; ; limit *= 2) {
      List<Row> page = query(limit);
      if (page.size() < limit) {
        rows.addAll(page);
        break;
      }
      // The rows that were left out begin no sooner than the last one.
      long cutMs = Sql.time(page.get(limit - 1), nearEnd()).toEpochMilli();
      if (backwards ? cutMs < pageToMs : cutMs > pageFromMs) {
        pageFromMs = backwards ? cutMs + 1 : pageFromMs;
        pageToMs = backwards ? pageToMs : cutMs - 1;
        rows.addAll(page);
        break;
      }
    }
    fromMs = backwards ? fromMs : pageToMs + 1;
    toMs = backwards ? pageFromMs - 1 : toMs;
  }

  private List<Row> query(int limit) {
    Box box = wanted.box();
    String station = wanted.station();
    return sql.list(
        """
        select transmitter, first_time, last_time, data, unpacked from any_stretch
        where transmitter = any ($1::text[] collate "C") and sort_time between $2 and $4 and last_time >= $3 and first_time <= $4
          and east_e7 >= $5 and north_e7 >= $6 and west_e7 <= $7 and south_e7 <= $8
          and ($9::bytea is null or data is null or position($9 in data) > 0)
        order by %s limit $10"""
            .formatted(backwards ? "last_time desc" : "first_time"),
        row -> row,
        wanted.transmitters().toArray(String[]::new),
        Instant.ofEpochMilli(Stretches.windowMs(pageFromMs)),
        Instant.ofEpochMilli(pageFromMs),
        Instant.ofEpochMilli(pageToMs),
        Stretches.e7(box.west()),
        Stretches.e7(box.south()),
        Stretches.e7(box.east()),
        Stretches.e7(box.north()),
        station == null ? null : Stretches.spelling(station),
        limit);
  }

  private boolean isInBox(Position at) {
    Box box = wanted.box();
    int lat = Stretches.e7(at.getLat());
    int lon = Stretches.e7(at.getLon());
    return lat >= Stretches.e7(box.south())
        && lat <= Stretches.e7(box.north())
        && lon >= Stretches.e7(box.west())
        && lon <= Stretches.e7(box.east());
  }

  private String nearEnd() {
    return backwards ? "last_time" : "first_time";
  }

  /** A time of a row, as a number that grows in the direction of the scan. */
  private long along(Row row, String column) {
    return (backwards ? -1 : 1) * Sql.time(row, column).toEpochMilli();
  }
}
