package sorami.standalone.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sorami.standalone.data.Mode;
import sorami.standalone.demo.DemoAccount;
import sorami.standalone.demo.DemoSetup;
import sorami.standalone.demo.DemoTraffic;
import sorami.standalone.dev.Checkout;
import sorami.standalone.dev.SourceSwitch;
import sorami.standalone.platform.Platform;

/** {@code sorami demo}. */
@Command(name = "demo", description = "Start everything, with demo accounts and simulated traffic.")
final class DemoCommand implements Callable<Integer> {
  @Mixin ServerOptions server;

  @Option(names = "--no-traffic", description = "Leave out the simulated stations and aircraft.")
  boolean noTraffic;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Platform platform = server.open(Mode.DEMO, null)) {
      Checkout checkout = Checkout.current().orElse(null);
      SourceSwitch sourceSwitch = checkout == null ? null : new SourceSwitch(platform, checkout);
      DemoSetup setup = DemoSetup.start(platform);
      if (!noTraffic) {
        platform.step("Simulated traffic", () -> new DemoTraffic(platform, setup).start());
      }
      System.out.printf("%nSorami is ready at %s%n%n", platform.data().url());
      String row = "  %-12s %-12s %-10s %s%n";
      System.out.printf(row, "user", "password", "role", "organisation");
      for (DemoAccount demo : DemoAccount.ALL) {
        System.out.printf(row, demo.user(), demo.password(), demo.role(), demo.org());
      }
      if (sourceSwitch != null) {
        sourceSwitch.start();
      }
      platform.runUntilStopped();
    }
    return 0;
  }
}
