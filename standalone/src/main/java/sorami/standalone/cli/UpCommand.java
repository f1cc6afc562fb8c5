package sorami.standalone.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import sorami.standalone.data.Mode;
import sorami.standalone.data.Secret;
import sorami.standalone.parts.Realm;
import sorami.standalone.platform.Platform;

/** {@code sorami up}. */
@Command(name = "up", description = "Start everything for real use, with generated secrets.")
final class UpCommand implements Callable<Integer> {
  @Mixin ServerOptions server;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Platform platform = server.open(Mode.UP)) {
      String password = platform.data().secret(Secret.FIRST_ADMIN_PASSWORD);
      platform.start(List.of(new Realm.Account("admin", password, "admin", "platform")));
      System.out.printf("%nSorami is ready at %s%n%n", platform.data().url());
      System.out.printf("  The first log-in is user admin, password %s%n", password);
      System.out.println(
          "  That password works once: you choose a new one and set up a second factor.");
      platform.runUntilStopped();
    }
    return 0;
  }
}
