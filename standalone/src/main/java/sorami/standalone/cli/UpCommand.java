package sorami.standalone.cli;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import sorami.standalone.audit.AuditChain;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Host;
import sorami.standalone.data.Mode;
import sorami.standalone.data.Port;
import sorami.standalone.data.Secret;
import sorami.standalone.gateway.Gateway;
import sorami.standalone.parts.Postgres;
import sorami.standalone.parts.Realm;
import sorami.standalone.platform.Platform;
import sorami.standalone.tls.Certificates;
import sorami.standalone.tls.PrivateAuthority;

/** {@code sorami up}. */
@Command(name = "up", description = "Start everything for real use, with generated secrets.")
final class UpCommand implements Callable<Integer> {
  private static final String FIRST_ADMIN = "admin";

  @Mixin ServerOptions server;
  @Mixin HostOptions outside;

  @Override
  public Integer call() throws IOException, InterruptedException, GeneralSecurityException {
    Host host = outside.host().orElse(null);
    Certificates certificates = outside.given(host).orElse(null);
    try (Platform platform = server.open(Mode.UP, host)) {
      DataDir data = platform.data();
      if (host != null) {
        certificates =
            certificates != null
                ? certificates
                : PrivateAuthority.of(data).issue(host, Instant.now());
        certificates.install(data);
      }
      String password = data.secret(Secret.FIRST_ADMIN_PASSWORD);
      platform.start(List.of(new Realm.Account(FIRST_ADMIN, "", password, "admin", "platform")));
      System.out.printf("%nSorami is ready at %s%n%n", data.url());
      describeAccess(data, certificates);
      if (hasFirstPassword(data)) {
        System.out.printf("%n  The first log-in is user %s, password %s%n", FIRST_ADMIN, password);
        System.out.println(
            "  That password works once: you choose a new one and set up a second factor.");
      }
      platform.runUntilStopped();
    }
    return 0;
  }

  /** A reset gives a one-time password too, but another one, and leaves an audit entry. */
  private static boolean hasFirstPassword(DataDir data) throws IOException, InterruptedException {
    try (Connection database = Postgres.connect(data, Postgres.DATABASE)) {
      return AuditChain.isEmpty(database) && Realm.hasOneTimePassword(data, FIRST_ADMIN);
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  private static void describeAccess(DataDir data, @Nullable Certificates certificates)
      throws GeneralSecurityException {
    if (certificates == null) {
      System.out.println(
          "  Only this machine can connect. For stations and browsers elsewhere, give --host.");
      return;
    }
    System.out.printf(
        "  Stations connect to %s. Let TCP ports %d and %d through the firewall.%n",
        data.stationsAddress(), data.port(Port.HTTP), data.port(Port.STATIONS));
    if (!certificates.authorities().isEmpty()) {
      System.out.printf(
          "  Browsers must trust the authority at %s%s, whose SHA-256 fingerprint is%n  %s%n",
          data.url(),
          Gateway.AUTHORITY_PATH,
          Certificates.fingerprint(certificates.authorities().get(0)));
    }
  }
}
