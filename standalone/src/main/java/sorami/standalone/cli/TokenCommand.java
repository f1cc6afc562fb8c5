package sorami.standalone.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Mode;
import sorami.standalone.demo.DemoAccount;

/** {@code sorami token}. */
@Command(name = "token", description = "Print a bearer token of a demo account. It lasts an hour.")
final class TokenCommand implements Callable<Integer> {
  @Parameters(paramLabel = "USER")
  String user;

  @Mixin DataOption data;

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.println(DemoAccount.named(user).token(DataDir.existing(data.path(Mode.DEMO))));
    return 0;
  }
}
