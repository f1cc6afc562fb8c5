package sorami.standalone.bench;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.stream.IntStream;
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
        select (select extract(epoch from max(time)) from fix where transmitter = wanted collate "C")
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
    try (PreparedStatement query =
        database.prepareStatement(
            """
        select sum(fixes), sum(seconds), sum(whole) from unnest(?::text[]) wanted, lateral (
          select count(*) fixes, count(distinct time) filter (where time >= to_timestamp(?) and time < to_timestamp(?)) seconds,
            count(*) filter (where cardinality(stations) = ?) whole
          from fix where transmitter = wanted collate "C") one""")) {
      query.setObject(1, transmitters(sky.aircraft()));
      query.setLong(2, sky.firstSecond());
      query.setLong(3, sky.firstSecond() + sky.seconds());
      query.setInt(4, Sky.STATIONS);
      ResultSet row = query.executeQuery();
      row.next();
      long sent = sky.fixes();
      return new Count(
          sent, sent - row.getLong(2), row.getLong(1) - row.getLong(2), row.getLong(3));
    }
  }

  /** Of the fixes and their index. */
  synchronized long bytes() throws SQLException {
    try (PreparedStatement query =
        database.prepareStatement(
            "select sum(pg_total_relation_size(relid)) from pg_partition_tree('fix')")) {
      ResultSet row = query.executeQuery();
      row.next();
      return row.getLong(1);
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
