package sorami.standalone.bench;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.BiConsumer;
import sorami.core.stretch.StretchReader;

/** Reads packed history straight from the database. */
public final class PackedFixes {
  private PackedFixes() {}

  /**
   * Shows the visitor a reader at each fix of the transmitters that match an SQL condition, with
   * the fix's transmitter.
   */
  public static void visit(
      Connection database, String condition, BiConsumer<String, StretchReader> visitor)
      throws SQLException {
    // Only in a transaction does the driver fetch rows a few at a time.
    database.setAutoCommit(false);
    try (Statement query = database.createStatement()) {
      query.setFetchSize(1000);
      ResultSet rows =
          query.executeQuery(
              "select transmitter, data from any_stretch where data is not null and ("
                  + condition
                  + ")");
      while (rows.next()) {
        String transmitter = rows.getString(1);
        for (StretchReader reader = new StretchReader(transmitter, rows.getBytes(2));
            reader.next(); ) {
          visitor.accept(transmitter, reader);
        }
      }
    } finally {
      database.setAutoCommit(true);
    }
  }

  /** Of the stretches and their indexes. */
  public static long bytes(Connection database) throws SQLException {
    try (Statement query = database.createStatement()) {
      ResultSet row =
          query.executeQuery(
              "select sum(pg_total_relation_size(relid)) + pg_total_relation_size('open_stretch') from pg_partition_tree('stretch')");
      row.next();
      return row.getLong(1);
    }
  }
}
