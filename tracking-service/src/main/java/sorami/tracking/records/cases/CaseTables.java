package sorami.tracking.records.cases;

import io.vertx.mutiny.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.geo.Circle;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.sql.Sql;

/** The SQL of cases. Every method waits, and works in the transaction that it is given. */
public record CaseTables(Sql sql) {
  /** A watch that is in force. */
  public record Watch(UUID caseId, String reference, CaseFile.Enquiry enquiry) {}

  public Optional<CaseFile> byId(UUID id) {
    return read("select * from case_file where id = $1", id).stream().findFirst();
  }

  /** Until the transaction ends, nobody else changes it. */
  public Optional<CaseFile> locked(UUID id) {
    return read("select * from case_file where id = $1 for no key update", id).stream().findFirst();
  }

  /** Those that an organisation is a party to, the newest first. */
  public List<CaseFile> of(String org) {
    return read(
        "select c.* from case_file c join case_party p on case_id = id where p.org = $1 order by opened_at desc, id desc",
        org);
  }

  private List<CaseFile> read(String query, Object key) {
    List<Row> files = sql.list(query, row -> row, key);
    UUID[] ids = files.stream().map(row -> row.getUUID("id")).toArray(UUID[]::new);
    Map<UUID, List<CaseFile.Party>> parties =
        parts(
            "case_party",
            "since",
            ids,
            row ->
                new CaseFile.Party(
                    owner(row),
                    Sql.time(row, "since"),
                    row.getBoolean("accepted"),
                    Sql.optionalTime(row, "closed_at")));
    Map<UUID, List<CaseFile.Note>> notes =
        parts(
            "case_note",
            "id",
            ids,
            row -> new CaseFile.Note(owner(row), signature(row), row.getString("text")));
    Map<UUID, List<CaseFile.Held>> flights =
        parts(
            "case_flight",
            "id",
            ids,
            row -> new CaseFile.Held(row.getLong("id"), owner(row), FlightAnchor.read(row)));
    Map<UUID, List<CaseFile.Enquiry>> enquiries =
        parts("case_enquiry", "time", ids, CaseTables::enquiry);
    return files.stream()
        .map(
            row -> {
              UUID id = row.getUUID("id");
              return new CaseFile(
                  id,
                  row.getString("reference"),
                  row.getString("org"),
                  Sql.time(row, "opened_at"),
                  row.getValue("lat") == null
                      ? null
                      : new Circle(
                          new LatLon(row.getDouble("lat"), row.getDouble("lon")),
                          row.getDouble("radius_m")),
                  Sql.optionalTime(row, "happened_at"),
                  parties.getOrDefault(id, List.of()),
                  notes.getOrDefault(id, List.of()),
                  flights.getOrDefault(id, List.of()),
                  enquiries.getOrDefault(id, List.of()));
            })
        .toList();
  }

  private <T> Map<UUID, List<T>> parts(
      String table, String order, UUID[] ids, Function<Row, T> part) {
    return sql
        .list(
            "select * from %s where case_id = any ($1) order by %s".formatted(table, order),
            row -> row,
            (Object) ids)
        .stream()
        .collect(
            Collectors.groupingBy(
                row -> row.getUUID("case_id"), Collectors.mapping(part, Collectors.toList())));
  }

  private static CaseFile.Owner owner(Row row) {
    return new CaseFile.Owner(row.getString("org"), row.getBoolean("authority"));
  }

  private static CaseFile.Signature signature(Row row) {
    return new CaseFile.Signature(
        row.getString("user_name"), row.getString("real_name"), Sql.time(row, "time"));
  }

  private static CaseFile.Enquiry enquiry(Row row) {
    return new CaseFile.Enquiry(
        row.getUUID("id"),
        row.getString("org"),
        CaseFile.Enquiry.Kind.valueOf(row.getString("kind")),
        signature(row),
        row.getString("reason"),
        row.getString("answer"),
        FlightAnchor.read(row),
        Sql.optionalTime(row, "watch_until"));
  }

  /** Its reference is like CITY-2026-0001, by the year in Japan. */
  public CaseFile open(
      Viewer viewer, Instant now, @Nullable Circle place, @Nullable Instant happenedAt) {
    UUID id = UUID.randomUUID();
    int year = now.atZone(Check.zone(null)).getYear();
    int number =
        sql.list(
                "insert into case_counter values ($1, $2, 1) on conflict (org, year) do update set last = case_counter.last + 1 returning last",
                row -> row.getInteger(0),
                viewer.org(),
                year)
            .get(0);
    sql.run(
        "insert into case_file values ($1, $2, $3, $4, $5, $6, $7, $8)",
        id,
        String.format(
            Locale.ROOT, "%s-%d-%04d", viewer.org().toUpperCase(Locale.ROOT), year, number),
        viewer.org(),
        now,
        place == null ? null : place.centre().lat(),
        place == null ? null : place.centre().lon(),
        place == null ? null : place.radiusM(),
        happenedAt);
    addParty(id, CaseFile.Owner.of(viewer), now);
    return byId(id).orElseThrow();
  }

  /** One that had closed the case has it anew. */
  public void addParty(UUID id, CaseFile.Owner party, Instant now) {
    sql.run(
        "insert into case_party values ($1, $2, $3, $4) on conflict (case_id, org) do update set since = $4, accepted = false, closed_at = null",
        id,
        party.org(),
        party.authority(),
        now);
  }

  /** A party that acts on a case has taken it up, and is no longer called to it. */
  public void setState(UUID id, Viewer viewer, @Nullable Instant closedAt, Instant now) {
    String org = viewer.org();
    if (sql.run("select from case_party where (case_id, org) = ($1, $2) and not accepted", id, org)
        > 0) {
      sql.run(
          "update case_alert set until = least(until, $3) where (case_id, org) = ($1, $2)",
          id,
          org,
          now);
      sql.run(
          "insert into acknowledgement select id, org, $3, $4, $5 from case_alert where (case_id, org) = ($1, $2) on conflict do nothing",
          id,
          org,
          viewer.user(),
          now,
          viewer.name());
    }
    sql.run(
        "update case_party set accepted = true, closed_at = $3 where (case_id, org) = ($1, $2)",
        id,
        org,
        closedAt);
    if (closedAt != null) {
      sql.run(
          "update case_enquiry set watch_until = $3 where (case_id, org) = ($1, $2) and watch_until > $3",
          id,
          org,
          now);
    }
  }

  public void add(UUID id, CaseFile.Note note) {
    sql.run(
        "insert into case_note values (default, $1, $2, $3, $4, $5, $6, $7)",
        id,
        note.owner().org(),
        note.owner().authority(),
        note.by().user(),
        note.by().name(),
        note.by().time(),
        note.text());
  }

  public void add(UUID id, CaseFile.Owner owner, FlightAnchor flight) {
    sql.run(
        "insert into case_flight values (default, $1, $2, $3, $4, $5, $6)",
        id,
        owner.org(),
        owner.authority(),
        flight.transmitters().toArray(String[]::new),
        flight.period().from(),
        flight.period().to());
  }

  public void remove(CaseFile.Held flight) {
    sql.run("delete from case_flight where id = $1", flight.id());
  }

  public void add(UUID id, CaseFile.Enquiry enquiry) {
    FlightAnchor flight = enquiry.flight();
    sql.run(
        "insert into case_enquiry values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13)",
        enquiry.id(),
        id,
        enquiry.org(),
        enquiry.kind().name(),
        enquiry.by().user(),
        enquiry.by().name(),
        enquiry.by().time(),
        enquiry.reason(),
        enquiry.answer(),
        flight.transmitters().toArray(String[]::new),
        flight.period().from(),
        flight.period().to(),
        enquiry.watchUntil());
  }

  public void endWatch(UUID watch, Instant now) {
    sql.run(
        "update case_enquiry set watch_until = $2 where id = $1 and watch_until > $2", watch, now);
  }

  public List<Watch> watches(Instant now) {
    return sql.list(
        "select e.*, reference from case_enquiry e join case_file c on c.id = case_id where watch_until > $1",
        row -> new Watch(row.getUUID("case_id"), row.getString("reference"), enquiry(row)),
        now);
  }
}
