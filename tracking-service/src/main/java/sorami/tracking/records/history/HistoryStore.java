package sorami.tracking.records.history;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import sorami.core.proto.Fix;
import sorami.core.streams.KeySlices;
import sorami.tracking.records.stations.RangeCheck;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.sql.Sql;

/** Writes history. Writing the same copies again changes nothing. */
@Singleton
class HistoryStore {
  private record Refiling(String transmitter, String subject, Instant since) {}

  /** What fixes do to flights, each as a flight of its own. */
  private static final class Filing {
    final List<Flight> takeOffs = new ArrayList<>();
    final List<Flight> misdated = new ArrayList<>();
    final List<Flight> added = new ArrayList<>();

    Stream<String> subjects() {
      return Stream.of(takeOffs, misdated, added).flatMap(List::stream).map(Flight::subject);
    }

    void apply(FlightFiler filer) {
      takeOffs.forEach(takeOff -> filer.rebuildAround(List.of(takeOff)));
      filer.rebuildAround(misdated);
      filer.file(added);
    }
  }

  private final Pool pool;
  private final RangeCheck range;
  private final PilotPositions pilots;
  private final Duration flightGap;

  HistoryStore(Pool pool, RangeCheck range, PilotPositions pilots, Configuration config) {
    this.pilots = pilots;
    this.range = range;
    this.pool = pool;
    this.flightGap = config.flightGap();
  }

  /**
   * Stores a batch in the caller's transaction, and returns how many fixes were new. What other
   * writers may also need is left to the end, so that they wait for it briefly.
   *
   * @param pieces by rising {@link KeySlices slice} of their transmitters
   */
  int store(Sql sql, Iterable<List<Fix>> pieces) {
    FlightFiler filer = new FlightFiler(sql, flightGap);
    Filing shared = new Filing();
    Map<String, Long> soleFixes = new TreeMap<>();
    int added = 0;
    for (List<Fix> piece : pieces) {
      FixMerge merge = merge(sql, piece);
      FlightFiler.Owners owners = filer.owners(piece.stream().map(Fix::getTransmitter));
      Filing own = new Filing();
      BiConsumer<List<StoredFix>, Function<Filing, List<Flight>>> sort =
          (fixes, list) ->
              fixes.forEach(
                  fix ->
                      list.apply(owners.isShared(fix) ? shared : own)
                          .add(Flight.of(owners.subject(fix), fix)));
      sort.accept(merge.takeOffs(), filing -> filing.takeOffs);
      sort.accept(merge.misdated(), filing -> filing.misdated);
      sort.accept(merge.added(), filing -> filing.added);
      sort.accept(merge.openers(), filing -> filing.added);
      own.apply(filer);
      merge.soleFixes().forEach((station, change) -> soleFixes.merge(station, change, Long::sum));
      added += merge.added().size();
    }
    HistoryLocks.subjects(sql, shared.subjects());
    shared.apply(filer);
    SoleFixes.add(sql, soleFixes);
    return added;
  }

  /** In a transaction of its own. */
  void store(List<Fix> copies) {
    Sql.inTransaction(pool, sql -> store(sql, List.of(copies)));
  }

  private FixMerge merge(Sql sql, List<Fix> sent) {
    HistoryLocks.transmitters(sql, sent.stream().map(Fix::getTransmitter));
    List<Fix> copies = range.marked(sql, ErasedPeriods.without(sql, sent));
    FixEdit edit = new FixEdit(sql, Span.around(copies));
    FixMerge merge = FixMerge.of(edit.fixes(), copies);
    merge.misdated().forEach(edit::remove);
    merge.toWrite().forEach(edit::put);
    edit.save();
    pilots.store(sql, copies);
    ReviewQueue.add(
        sql,
        Stream.of(
                merge.added().stream().map(StoredFix::fix).filter(Fix::getLate),
                merge.toWrite().stream().filter(StoredFix::hasDoubt).map(StoredFix::fix),
                copies.stream().filter(Fix::getSkipped))
            .flatMap(fixes -> fixes)
            .toList());
    return merge;
  }

  /** Works out anew the flights of transmitters that changed hands. Readers call this first. */
  void refile() {
    if (new Sql(pool).run("select from flight_refiling limit 1") > 0) {
      inLockedTransaction(
          sql -> {
            List<Refiling> queue =
                sql.list(
                    "delete from flight_refiling returning *",
                    row ->
                        new Refiling(
                            row.getString("transmitter"),
                            row.getString("subject"),
                            Sql.time(row, "since")));
            queue.forEach(refiling -> refile(sql, refiling));
            return queue.size();
          });
    }
  }

  private void refile(Sql sql, Refiling change) {
    sql.list(
            "delete from flight where subject in ($1, $2) and $1 = any (transmitters) and end_time >= $3 returning *",
            FlightTable::read,
            change.transmitter(),
            change.subject(),
            change.since())
        .forEach(new FlightFiler(sql, flightGap)::fileAgain);
  }

  /** With every writer kept out. */
  <T> T inLockedTransaction(Function<Sql, T> work) {
    return Sql.inTransaction(
        pool,
        sql -> {
          HistoryLocks.everything(sql);
          return work.apply(sql);
        });
  }
}
