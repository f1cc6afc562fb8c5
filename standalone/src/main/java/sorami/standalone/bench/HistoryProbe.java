package sorami.standalone.bench;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sorami.standalone.data.DataDir;
import sorami.standalone.parts.Postgres;

/** Looks straight into the database, to see how far history is behind and what it ends up with. */
final class HistoryProbe implements AutoCloseable {
  /** Enough aircraft that every partition has some. */
  private static final int SAMPLE = 40;

  /**
   * @param heardByAll of the stored fixes, those that name all three stations
   */
  record Count(long sent, long lost, long doubled, long heardByAll) {}

  private final Connection database;
  private final Sky sky;

  HistoryProbe(DataDir data, Sky sky) throws SQLException {
    this.database = Postgres.connect(data, Postgres.DATABASE);
    this.sky = sky;
  }

  /** How long ago the oldest fix of the sample that is not yet stored was due. */
  synchronized long lagMs() throws SQLException {
    long nowMs = System.currentTimeMillis();
    int sample = Math.min(SAMPLE, sky.aircraft());
    long lagMs = 0;
    try (PreparedStatement query =
        database.prepareStatement(
            """
        select (select extract(epoch from max(last_time)) from any_stretch where transmitter = wanted collate "C")
        from unnest(?::text[]) with ordinality sample (wanted, n) order by n""")) {
      query.setObject(1, transmitters(sample));
      ResultSet rows = query.executeQuery();
      for (int index = 0; rows.next(); index++) {
        int next =
            (int) Math.max(sky.takeOffSecond(index), rows.getLong(1) + 1 - sky.firstSecond());
        lagMs = Math.max(lagMs, next < sky.seconds() ? nowMs - sky.dueMs(index, next) : 0);
      }
    }
    return lagMs;
  }

  synchronized Count count() throws SQLException {
    Map<String, BitSet> seconds =
        Stream.of(transmitters(sky.aircraft()))
            .collect(Collectors.toMap(name -> name, name -> new BitSet()));
    LongAdder stored = new LongAdder();
    LongAdder whole = new LongAdder();
    PackedFixes.visit(
        database,
        "transmitter between '%s' and '%s'"
            .formatted(sky.transmitter(0), sky.transmitter(sky.aircraft() - 1)),
        (transmitter, fix) -> {
          BitSet seen = seconds.get(transmitter);
          long second = fix.timeMs() / 1000 - sky.firstSecond();
          if (seen != null) {
            stored.increment();
            whole.add(fix.hearingCount() == Sky.STATIONS ? 1 : 0);
            if (second >= 0 && second < sky.seconds()) {
              seen.set((int) second);
            }
          }
        });
    long distinct = seconds.values().stream().mapToLong(BitSet::cardinality).sum();
    return new Count(sky.fixes(), sky.fixes() - distinct, stored.sum() - distinct, whole.sum());
  }

  /** Of the fixes and their flights, with indexes. */
  synchronized long bytes() throws SQLException {
    try (PreparedStatement query =
        database.prepareStatement("select pg_total_relation_size('flight')")) {
      ResultSet row = query.executeQuery();
      row.next();
      return row.getLong(1) + PackedFixes.bytes(database);
    }
  }

  private String[] transmitters(int count) {
    return IntStream.range(0, count).mapToObj(sky::transmitter).toArray(String[]::new);
  }

  @Override
  public void close() throws SQLException {
    database.close();
  }
}
