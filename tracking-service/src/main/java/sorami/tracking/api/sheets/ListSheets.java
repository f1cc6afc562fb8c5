package sorami.tracking.api.sheets;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import sorami.tracking.api.audit.AuditResource;
import sorami.tracking.api.stations.StationView;
import sorami.tracking.api.statistics.StatisticsResource;
import sorami.tracking.api.users.Account;
import sorami.tracking.files.paper.Paper;
import sorami.tracking.files.paper.Table;
import sorami.tracking.files.paper.Words;
import sorami.tracking.files.reports.AlertTexts;
import sorami.tracking.files.reports.CaseReport;
import sorami.tracking.files.reports.FlightTables;
import sorami.tracking.registry.Registry;
import sorami.tracking.visibility.AircraftView;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.CaseView;
import sorami.tracking.visibility.FlightView;
import sorami.tracking.visibility.GrantView;
import sorami.tracking.visibility.IdentificationNotice;

/** The lists that download as a workbook, and their columns. A new one is a line here. */
public final class ListSheets {
  /** What a table is made with. */
  record Reader(Words words, Registry registry) {
    String org(String id) {
      return registry.organisation(id).name();
    }

    String yesOrNo(boolean holds) {
      return words.text(holds ? "yes" : "no");
    }
  }

  /** One list: the key of its title, and how its items become a table. */
  record Sheet<T>(String title, Class<T> item, BiFunction<Reader, List<T>, Table> columns) {
    Paper paper(Reader reader, List<?> items) {
      return Paper.of(
          reader.words().text(title),
          columns.apply(reader, items.stream().map(item::cast).toList()));
    }
  }

  /** By their paths under {@code /api/v1/}. */
  static final Map<String, Sheet<?>> ALL =
      Map.of(
          "flights",
          new Sheet<>(
              "flights",
              FlightView.class,
              (to, flights) -> FlightTables.flights(to.words(), flights)),
          "alerts",
          new Sheet<>(
              "alerts",
              AlertView.class,
              (to, alerts) -> new AlertTexts(to.words(), to.registry()).table(alerts)),
          "cases",
          new Sheet<>(
              "page.cases",
              CaseView.class,
              (to, cases) -> CaseReport.list(cases, to.words(), to.registry())),
          "aircraft",
          new Sheet<>("page.fleet", AircraftView.class, ListSheets::aircraft),
          "audit",
          new Sheet<>("page.audit", AuditResource.AuditEntry.class, ListSheets::audit),
          "statistics",
          new Sheet<>("page.statistics", StatisticsResource.Day.class, ListSheets::days),
          "stations",
          new Sheet<>("page.stations", StationView.class, ListSheets::stations),
          "users",
          new Sheet<>("users", Account.class, ListSheets::accounts),
          "grants",
          new Sheet<>("page.grants", GrantView.class, ListSheets::grants),
          "identifications",
          new Sheet<>("identify", IdentificationNotice.class, ListSheets::notices));

  private ListSheets() {}

  public static boolean has(String path) {
    return ALL.containsKey(path);
  }

  /** Fleet import reads these headings. */
  private static Table aircraft(Reader to, List<AircraftView> all) {
    return Table.of(
            to.words(), all.stream().sorted(Comparator.comparing(AircraftView::name)).toList())
        .column("name", AircraftView::name)
        .column("transmitters", one -> String.join(" ", one.transmitters()))
        .column("kind", one -> to.words().term("kind", one.kind()))
        .column("registration", AircraftView::registration)
        .column("serialNumber", AircraftView::serialNumber)
        .column("contact", AircraftView::contact)
        .column("callSign", AircraftView::callSign)
        .column("formation", AircraftView::formation)
        .column("organisation", one -> to.org(one.org()))
        .column("status", one -> to.words().term("status", one.status()))
        .column("ownedSince", AircraftView::ownedSince)
        .column("status.ended", AircraftView::ownedUntil)
        .column("lastHeard", one -> one.lastHeard() == null ? null : one.lastHeard().time())
        .column("lat", one -> one.lastHeard() == null ? null : one.lastHeard().lat())
        .column("lon", one -> one.lastHeard() == null ? null : one.lastHeard().lon())
        .table();
  }

  private static Table audit(Reader to, List<AuditResource.AuditEntry> all) {
    return Table.of(to.words(), all)
        .column("number", one -> one.seq())
        .column("time", one -> one.time())
        .column("realName", one -> one.name())
        .column("user", one -> one.user())
        .column("organisation", one -> to.org(one.org()))
        .column("action", one -> to.words().term("action", one.action()))
        .column("reason", one -> one.reason())
        .column("subject", one -> one.summary())
        .column("asRecorded", one -> one.subject())
        .column("hash", one -> one.hash())
        .table();
  }

  private static Table days(Reader to, List<StatisticsResource.Day> all) {
    Table.Columns<StatisticsResource.Day> columns =
        Table.of(to.words(), all)
            .column("date", day -> day.date())
            .column("flights", day -> day.flights())
            .column(
                "alerts", day -> day.alerts().values().stream().mapToLong(Long::longValue).sum());
    all.stream()
        .flatMap(day -> day.alerts().keySet().stream())
        .distinct()
        .sorted()
        .forEach(
            type -> columns.column("alert." + type, day -> day.alerts().getOrDefault(type, 0L)));
    return columns.table();
  }

  private static Table stations(Reader to, List<StationView> all) {
    return Table.of(to.words(), all)
        .column("name", StationView::name)
        .column("stationId", StationView::id)
        .column("lat", StationView::lat)
        .column("lon", StationView::lon)
        .column("antennaHeight", StationView::antennaHeightM)
        .column(
            "status",
            one -> to.words().term("station", one.waiting() == null ? one.status() : "waiting"))
        .column("lastSeen", StationView::lastSeen)
        .column("receptions", StationView::receptions)
        .table();
  }

  private static Table accounts(Reader to, List<Account> all) {
    return Table.of(to.words(), all)
        .column("user", Account::user)
        .column("realName", Account::name)
        .column("organisation", one -> to.org(one.org()))
        .column(
            "roles",
            one ->
                one.roles().stream()
                    .map(role -> to.words().term("role", role))
                    .collect(Collectors.joining(", ")))
        .column("aProgram", one -> to.yesOrNo(one.program()))
        .column("enabled", one -> to.yesOrNo(one.enabled()))
        .table();
  }

  private static Table grants(Reader to, List<GrantView> all) {
    return Table.of(to.words(), all)
        .column("giver", one -> to.org(one.fromOrg()))
        .column("receiver", one -> to.org(one.toOrg()))
        .column("identity", one -> to.yesOrNo(one.identity()))
        .column("routes", one -> to.yesOrNo(one.routes()))
        .column("from", GrantView::from)
        .column("until", GrantView::until)
        .table();
  }

  private static Table notices(Reader to, List<IdentificationNotice> all) {
    return Table.of(to.words(), all)
        .column("time", IdentificationNotice::time)
        .column("role.authority", one -> to.org(one.byOrg()))
        .column("aircraft", IdentificationNotice::name)
        .column("flightTime", IdentificationNotice::flightTime)
        .table();
  }
}
