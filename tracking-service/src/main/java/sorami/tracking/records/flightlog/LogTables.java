package sorami.tracking.records.flightlog;

import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import sorami.core.geo.LatLon;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.json.Json;
import sorami.tracking.support.sql.Sql;

/** The SQL of one aircraft's flight record. Every method waits. */
public record LogTables(Sql sql, UUID aircraft) {
  /** Runs work in a transaction during which nobody else changes the record. */
  public static <T> T locked(Pool pool, UUID aircraft, Function<LogTables, T> work) {
    return Sql.inTransaction(
        pool,
        sql -> {
          sql.run(
              "select pg_advisory_xact_lock(hashtext('flight record'), hashtext($1))",
              aircraft.toString());
          return work.apply(new LogTables(sql, aircraft));
        });
  }

  public LogBook book() {
    return sql.first(
            "select * from log_book where aircraft_id = $1",
            row ->
                new LogBook(
                    row.getInteger("total_minutes"),
                    Sql.optionalTime(row, "total_at"),
                    row.getString("model"),
                    row.getString("maker"),
                    row.getString("type_certificate"),
                    row.getString("airworthiness")),
            aircraft)
        .orElse(LogBook.BLANK);
  }

  public void save(LogBook book) {
    sql.run("delete from log_book where aircraft_id = $1", aircraft);
    sql.run(
        "insert into log_book values ($1, $2, $3, $4, $5, $6, $7)",
        aircraft,
        book.totalMinutes(),
        book.totalAt(),
        book.model(),
        book.maker(),
        book.typeCertificate(),
        book.airworthiness());
  }

  /** In the order of their take-offs. */
  public List<LogEntry> entries() {
    return sql.list(
        "select * from log_entry where aircraft_id = $1 order by coalesce(take_off, heard_from), id",
        LogTables::read,
        aircraft);
  }

  List<LogEntry> heardDuring(Period period) {
    return sql.list(
        "select * from log_entry where aircraft_id = $1 and heard_to >= $2 and heard_from <= $3 order by remarks is null, heard_from",
        LogTables::read,
        aircraft,
        period.from(),
        period.to());
  }

  public void save(LogEntry entry) {
    Period given = entry.given();
    remove(entry);
    sql.run(
        "insert into log_entry (id, aircraft_id, take_off, landing, omitted, remarks) values ($1, $2, $3, $4, $5, $6)",
        entry.id(),
        aircraft,
        given == null ? null : given.from(),
        given == null ? null : given.to(),
        entry.omitted(),
        entry.remarks() == null ? null : Json.MAPPER.valueToTree(entry.remarks()).toString());
    if (entry.heard() != null) {
      Sortie.End from = entry.heard().takeOff();
      Sortie.End to = entry.heard().landing();
      sql.run(
          """
    update log_entry set (heard_from, heard_from_lat, heard_from_lon, heard_take_off, heard_to, heard_to_lat, heard_to_lon, heard_landing)
      = ($2, $3, $4, $5, $6, $7, $8, $9) where id = $1""",
          entry.id(),
          from.time(),
          from.at().lat(),
          from.at().lon(),
          from.heard(),
          to.time(),
          to.at().lat(),
          to.at().lon(),
          to.heard());
    }
  }

  public void remove(LogEntry entry) {
    sql.run("delete from log_entry where id = $1", entry.id());
  }

  private static LogEntry read(Row row) {
    String remarks = row.getString("remarks");
    return new LogEntry(
        row.getUUID("id"),
        row.getValue("heard_from") == null
            ? null
            : new Sortie(
                end(row, "heard_from", "heard_take_off"), end(row, "heard_to", "heard_landing")),
        row.getValue("take_off") == null
            ? null
            : new Period(Sql.time(row, "take_off"), Sql.time(row, "landing")),
        row.getBoolean("omitted"),
        remarks == null
            ? null
            : Json.MAPPER.convertValue(Json.parse(remarks), LogEntry.Remarks.class));
  }

  private static Sortie.End end(Row row, String time, String heard) {
    return new Sortie.End(
        Sql.time(row, time),
        new LatLon(row.getDouble(time + "_lat"), row.getDouble(time + "_lon")),
        row.getBoolean(heard));
  }
}
