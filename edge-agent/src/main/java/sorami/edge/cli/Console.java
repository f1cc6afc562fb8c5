package sorami.edge.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import sorami.edge.bridge.outputs.Output;
import sorami.edge.input.Inputs;
import sorami.edge.station.Format;
import sorami.edge.station.Receiver;

/** Runs a command so that a failure the user can mend is one line that names its cause. */
public final class Console {
  private Console() {}

  public static int run(CommandLine line, String[] args) {
    line.getCommandSpec()
        .addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .scopeType(ScopeType.INHERIT)
                .description("Show this help.")
                .build());
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .registerConverter(Format.class, text -> convert(Format::named, text))
        .registerConverter(Output.class, text -> convert(Output::parse, text))
        .registerConverter(Receiver.class, text -> convert(Receiver::parse, text))
        .registerConverter(
            InetSocketAddress.class,
            text -> convert(given -> Inputs.address(given, "127.0.0.1"), text))
        .registerConverter(ZoneId.class, text -> convert(ZoneId::of, text))
        .setParameterExceptionHandler(
            (e, given) -> {
              String name = e.getCommandLine().getCommandSpec().qualifiedName();
              System.err.println("sorami: " + e.getMessage() + " (see `" + name + " --help`)");
              return CommandLine.ExitCode.USAGE;
            })
        .setExecutionExceptionHandler(
            (e, failed, parsed) -> {
              if (!(e instanceof IOException)) {
                throw e;
              }
              System.err.println("sorami: " + e.getMessage());
              return CommandLine.ExitCode.SOFTWARE;
            })
        .execute(args);
  }

  private static <T> T convert(Function<String, T> parser, String text) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }
}
