package sorami.tracking.records.history;

import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.Tuple;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import sorami.core.aircraft.Kind;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.sql.Sql;

/** The SQL that reads and writes rows of {@code flight}. */
final class FlightTable {
  private static final String COLUMNS =
      "$1::text[], $2::smallint[], $3::timestamptz[], $4::timestamptz[], $5::float8[], $6::float8[], $7::float8[], $8::float8[], $9::boolean[], $10::timestamptz[]";

  private FlightTable() {}

  /** The stored flights that any of these pieces could be part of. */
  static List<Flight> near(Sql sql, List<Flight> pieces, Duration gap) {
    return sql
        .list(
            """
            select f.* from unnest($1::text[], $2::timestamptz[], $3::timestamptz[]) piece (subject, first, last),
              lateral (select * from flight where subject = piece.subject collate "C"
                and end_hour > piece.first - interval '1 hour'
                and end_time >= piece.first and start_time + interval '0' <= piece.last offset 0) f""",
            FlightTable::read,
            Sql.texts(pieces, Flight::subject),
            Sql.times(pieces, piece -> piece.start().minus(gap)),
            Sql.times(pieces, piece -> piece.end().plus(gap)))
        .stream()
        .distinct()
        .toList();
  }

  /** Makes the table hold {@code after} where it held {@code before}. */
  static void replace(Sql sql, List<Flight> before, List<Flight> after) {
    Set<Long> kept = after.stream().map(Flight::id).collect(Collectors.toSet());
    Set<Flight> unchanged = new HashSet<>(before);
    sql.batch(
        "delete from flight where id = $1",
        before.stream()
            .filter(flight -> !kept.contains(flight.id()))
            .map(flight -> Sql.tuple(flight.id()))
            .toList());
    sql.bulk(
        """
        insert into flight (transmitters, kind, start_time, end_time, west, south, east, north, take_off, track_start, subject)
        select a::text[], b, c, d, e, f, g, h, i, j, k from unnest(%s, $11::text[]) new (a, b, c, d, e, f, g, h, i, j, k)"""
            .formatted(COLUMNS),
        after.stream()
            .filter(f -> f.id() == Flight.UNSAVED)
            .map(f -> row(f).addString(f.subject()))
            .toList());
    sql.bulk(
        """
        update flight set (transmitters, kind, start_time, end_time, west, south, east, north, take_off, track_start, logged)
          = (a::text[], b, c, d, e, f, g, h, i, j, false)
        from unnest(%s, $11::bigint[]) new (a, b, c, d, e, f, g, h, i, j, k) where id = k"""
            .formatted(COLUMNS),
        after.stream()
            .filter(f -> f.id() != Flight.UNSAVED && !unchanged.contains(f))
            .map(f -> row(f).addLong(f.id()))
            .toList());
  }

  private static Tuple row(Flight flight) {
    Box box = flight.bounds();
    return Sql.tuple(
        Sql.arrayText(flight.transmitters(), name -> name),
        (short) flight.kind().code(),
        flight.start(),
        flight.end(),
        box.west(),
        box.south(),
        box.east(),
        box.north(),
        flight.takeOff(),
        flight.trackStart());
  }

  static Flight read(Row row) {
    return new Flight(
        row.getLong("id"),
        row.getString("subject"),
        List.of(row.getArrayOfStrings("transmitters")),
        Kind.ofCode(row.getShort("kind")),
        Sql.time(row, "start_time"),
        Sql.time(row, "end_time"),
        new Box(
            row.getDouble("west"),
            row.getDouble("south"),
            row.getDouble("east"),
            row.getDouble("north")),
        row.getBoolean("take_off"),
        Sql.optionalTime(row, "track_start"),
        row.getBoolean("held"));
  }
}
