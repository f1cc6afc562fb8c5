package sorami.standalone.cli;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Mode;
import sorami.standalone.parts.Postgres;

/** Which database a command works on: a running instance's, or any other. */
final class DatabaseOption {
  @Mixin DataOption data;

  @Option(
      names = "--database",
      paramLabel = "HOST:PORT/NAME",
      description = "Instead of --data. Logs in with PGUSER and PGPASSWORD.")
  @Nullable String database;

  Connection connect() throws IOException, SQLException {
    return database == null
        ? Postgres.connect(DataDir.existing(data.path(Mode.UP)), Postgres.DATABASE)
        : DriverManager.getConnection(
            "jdbc:postgresql://" + database, System.getenv("PGUSER"), System.getenv("PGPASSWORD"));
  }
}
