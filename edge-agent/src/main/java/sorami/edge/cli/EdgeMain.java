package sorami.edge.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line of a station. */
@Command(
    name = "sorami",
    description = "The Sorami edge agent.",
    subcommands = {EdgeCommand.class, DecodeCommand.class, BridgeCommand.class})
public final class EdgeMain {
  private EdgeMain() {}

  public static void main(String[] args) {
    System.exit(Console.run(new CommandLine(new EdgeMain()), args));
  }
}
