package sorami.system.harness;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import sorami.core.proto.Hearing;
import sorami.standalone.bench.PackedFixes;
import sorami.standalone.parts.Postgres;

/** An instance's database, as its superuser. */
public record Database(Instance instance) {
  /** The first value of the result, if there is one. */
  public String run(String sql) throws SQLException {
    try (Connection connection = Postgres.connect(instance.data(), Postgres.DATABASE);
        Statement statement = connection.createStatement()) {
      ResultSet rows = statement.execute(sql) ? statement.getResultSet() : null;
      return rows != null && rows.next() ? rows.getString(1) : null;
    }
  }

  /**
   * For each packed fix of the transmitters that match an SQL condition, the stations that heard
   * it.
   */
  public List<List<String>> heardBy(String condition) throws SQLException {
    List<List<String>> fixes = new ArrayList<>();
    try (Connection connection = Postgres.connect(instance.data(), Postgres.DATABASE)) {
      PackedFixes.visit(
          connection,
          condition,
          (transmitter, fix) ->
              fixes.add(fix.hearings().stream().map(Hearing::getStation).toList()));
    }
    return fixes;
  }

  public int fixesOf(String... transmitters) throws SQLException {
    return heardBy("transmitter in ('" + String.join("','", transmitters) + "')").size();
  }
}
