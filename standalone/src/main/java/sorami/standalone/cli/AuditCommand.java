package sorami.standalone.cli;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sorami.standalone.audit.AuditChain;

/** {@code sorami audit}. */
@Command(
    name = "audit",
    description = "Work with the audit log.",
    subcommands = AuditCommand.Verify.class)
final class AuditCommand {
  private AuditCommand() {}

  /** {@code sorami audit verify}. */
  @Command(name = "verify", description = "Check the audit log's hash chain.")
  static final class Verify implements Callable<Integer> {
    @Mixin DatabaseOption database;

    @Option(
        names = "--expect",
        paramLabel = "HASH",
        description = "A hash from an earlier check, which must still be in the chain.")
    @Nullable String expect;

    @Override
    public Integer call() throws IOException, GeneralSecurityException {
      try (Connection connection = database.connect()) {
        System.out.println(AuditChain.verify(connection, expect));
        return 0;
      } catch (SQLException e) {
        throw new IOException("the audit log cannot be read: " + e.getMessage(), e);
      }
    }
  }
}
