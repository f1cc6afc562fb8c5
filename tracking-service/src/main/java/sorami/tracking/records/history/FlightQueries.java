package sorami.tracking.records.history;

import static java.util.Objects.requireNonNullElse;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sorami.tracking.registry.SetAsidePeriod;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.sql.Sql;

/** Reads history from PostgreSQL. */
@Singleton
class FlightQueries implements FlightHistory {
  private static final int CHUNK = 1000;
  private static final int FLIGHTS_LOOKED_BACK = 5;
  private static final Pattern NOT_OF_MARK = Pattern.compile("^JA[.]|[^A-Z0-9]");

  private final Sql sql;
  private final HistoryStore historyStore;
  private final RegistryStore registry;
  private final PilotPositions pilots;

  FlightQueries(
      Pool pool, HistoryStore historyStore, RegistryStore registry, PilotPositions pilots) {
    this.pilots = pilots;
    this.registry = registry;
    this.sql = new Sql(pool);
    this.historyStore = historyStore;
  }

  @Override
  public Optional<Flight> byId(long id) {
    historyStore.refile();
    return sql.list("select * from flight where id = $1", FlightTable::read, id).stream()
        .findFirst();
  }

  @Override
  public Stream<Flight> find(Search search) {
    historyStore.refile();
    return Sql.chunks(
        CHUNK,
        last -> {
          Box box = requireNonNullElse(search.box(), Box.WORLD);
          return sql.list(
              """
              select * from flight
              where (start_time, id) < ($1, $2) and end_hour > $3::timestamptz - interval '1 hour' and end_time >= $3
                and (subject = any ($4) or ($5 and east >= $6 and north >= $7 and west <= $8 and south <= $9))
              order by start_time desc, id desc limit $10""",
              FlightTable::read,
              last.isEmpty() ? search.startsBy() : last.get(last.size() - 1).start(),
              last.isEmpty() ? Long.MAX_VALUE : last.get(last.size() - 1).id(),
              search.endsFrom(),
              search.subjects().toArray(String[]::new),
              search.box() != null,
              box.west(),
              box.south(),
              box.east(),
              box.north(),
              CHUNK);
        });
  }

  @Override
  public Stream<StoredFix> fixes(Flight flight, Area area, Instant from, Instant to) {
    return scan(
        flight,
        area,
        Collections.max(List.of(from, flight.start())),
        Collections.min(List.of(to, flight.end())),
        false);
  }

  @Override
  public Optional<StoredFix> lastFix(Flight flight, Area area) {
    return scan(flight, area, flight.start(), flight.end(), true).findFirst();
  }

  @Override
  public List<Pilot> pilots(Flight flight) {
    return pilots.of(flight);
  }

  @Override
  public boolean isHeldFor(Flight flight, Viewer viewer) {
    return sql.run(
            "select from case_hold where org = $1 and (not authority or $2) and transmitters && $3 and since <= $5 and until >= $4 limit 1",
            viewer.org(),
            viewer.isAuthority(),
            flight.transmitters().toArray(String[]::new),
            flight.start(),
            flight.end())
        > 0;
  }

  /** An agent repeats the mark with every fix once it has heard it, so a flight's end is enough. */
  @Override
  public List<Flight> announcing(String mark, Box box) {
    historyStore.refile();
    return sql
        .list(
            """
        select * from flight f where east >= $2 and north >= $3 and west <= $4 and south <= $5 and exists (
          select from unnest(f.transmitters) radio,
            lateral (select names from any_stretch
                     where transmitter = radio collate "C" and sort_time between date_bin('10 min', f.start_time, 'epoch') and f.end_time
                       and last_time >= f.start_time and first_time <= f.end_time
                     order by sort_time desc limit 16) last,
            unnest(last.names) name
          where radio like 'rid:%' and regexp_replace(upper(name), $6, '', 'g') = $1)""",
            FlightTable::read,
            mark,
            box.west(),
            box.south(),
            box.east(),
            box.north(),
            NOT_OF_MARK.pattern())
        .stream()
        .filter(flight -> endsAnnouncing(flight, mark))
        .toList();
  }

  private boolean endsAnnouncing(Flight flight, String mark) {
    return flight.transmitters().stream()
        .filter(radio -> radio.startsWith("rid:"))
        .flatMap(
            radio ->
                FixScan.of(
                        sql,
                        new FixScan.Wanted(
                            List.of(radio), flight.start(), flight.end(), Box.WORLD, null),
                        true)
                    .limit(3))
        .map(fix -> fix.fix().getPosition().getRegistration().toUpperCase(Locale.ROOT))
        .anyMatch(name -> NOT_OF_MARK.matcher(name).replaceAll("").equals(mark));
  }

  @Override
  public Map<String, StoredFix> lastBelieved(Set<String> subjects) {
    historyStore.refile();
    List<SetAsidePeriod> periods = registry.current().setAsidePeriods();
    Map<String, StoredFix> found = new HashMap<>();
    lastOfEach(subjects)
        .forEach(
            (subject, last) ->
                Optional.of(last.settingAside(periods))
                    .filter(StoredFix::isBelieved)
                    .or(
                        () ->
                            find(new Search(Set.of(subject), null, Instant.EPOCH, last.time()))
                                .filter(flight -> !flight.held())
                                .limit(FLIGHTS_LOOKED_BACK)
                                .map(
                                    flight ->
                                        scan(
                                                flight,
                                                Area.EVERYWHERE,
                                                flight.start(),
                                                flight.end(),
                                                true)
                                            .filter(StoredFix::isBelieved)
                                            .findFirst())
                                .flatMap(Optional::stream)
                                .findFirst())
                    .ifPresent(fix -> found.put(subject, fix)));
    return found;
  }

  /** The last fix of each subject's last flight. */
  private Map<String, StoredFix> lastOfEach(Set<String> subjects) {
    Map<String, StoredFix> found = new HashMap<>();
    sql.each(
        """
        select wanted.subject, f.end_time, last.* from unnest($1::text[]) wanted (subject),
          lateral (select * from flight where subject = wanted.subject collate "C" and not held
                   order by end_hour desc, end_time desc limit 1) f,
          lateral (select transmitter, data, unpacked from any_stretch
                   where transmitter = any (f.transmitters::text[] collate "C")
                     and sort_time between date_bin('10 min', f.end_time, 'epoch') and f.end_time
                     and last_time >= f.end_time offset 0) last""",
        row -> {
          long endMs = Sql.time(row, "end_time").toEpochMilli();
          FixScan.unpack(row, endMs, endMs)
              .forEach(fix -> found.putIfAbsent(row.getString("subject"), fix));
        },
        (Object) subjects.toArray(String[]::new));
    return found;
  }

  private Stream<StoredFix> scan(
      Flight flight, Area area, Instant from, Instant to, boolean backwards) {
    List<SetAsidePeriod> periods = registry.current().setAsidePeriods();
    return FixScan.of(
            sql,
            new FixScan.Wanted(flight.transmitters(), from, to, area.bounds(), null),
            backwards)
        .filter(fix -> area.contains(fix.point()))
        .map(fix -> fix.settingAside(periods));
  }
}
