package sorami.standalone.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import sorami.edge.cli.BridgeCommand;
import sorami.edge.cli.Console;
import sorami.edge.cli.DecodeCommand;
import sorami.edge.cli.EdgeCommand;
import sorami.standalone.dev.Checkout;

/** The command line. */
@Command(
    name = "sorami",
    description = "Sorami, a multi-station drone tracking platform.",
    subcommands = {
      DemoCommand.class,
      UpCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      ResetLoginCommand.class,
      TokenCommand.class,
      AuditCommand.class,
      AreaCommand.class,
      PartitionsCommand.class,
      EdgeCommand.class,
      DecodeCommand.class,
      BridgeCommand.class,
      SimulateCommand.class,
      BenchCommand.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    CommandLine commands = new CommandLine(new Main()).addSubcommand("radio", RadioCommand.all());
    if (Checkout.current().isPresent()) {
      commands.addSubcommand(new DevCommand());
      commands
          .getCommandSpec()
          .usageMessage()
          .footer("%nIn this checkout also: test [--quick | --slow], format.");
    }
    System.exit(Console.run(commands, args));
  }
}
