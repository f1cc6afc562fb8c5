package sorami.system.harness;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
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
}
