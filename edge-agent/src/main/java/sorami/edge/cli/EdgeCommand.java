package sorami.edge.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import sorami.edge.decode.Settings;
import sorami.edge.input.Inputs;
import sorami.edge.spool.Spool;
import sorami.edge.spool.StationClock;
import sorami.edge.spool.SystemClock;
import sorami.edge.station.Agent;
import sorami.edge.station.Check;
import sorami.edge.station.LocalFeed;
import sorami.edge.station.QuietMessages;
import sorami.edge.station.Receiver;
import sorami.edge.uplink.Forwarder;
import sorami.edge.uplink.StationFiles;

/** {@code sorami edge}. */
@Command(name = "edge", description = "Run a station: read its receivers and send what they hear.")
public final class EdgeCommand implements Callable<Integer> {
  private static final int MOST_INPUTS = 16;

  @Option(
      names = "--station",
      paramLabel = "FILE",
      description = "What enrolment returned. Required, unless this is a --check.")
  @Nullable Path stationFile;

  @Option(
      names = "--check",
      description = "Only listen, and say what is heard and what is wrong. Needs no server.")
  boolean check;

  @Option(
      names = "--seconds",
      defaultValue = "5",
      description = "How long --check listens. Default: ${DEFAULT-VALUE}.")
  int seconds;

  @Option(
      names = "--input",
      required = true,
      paramLabel = "FORMAT[@ZONE]=WHERE",
      description =
          "May be repeated. FORMAT is one of `decode`'s, or auto to have it found. WHERE is "
              + Inputs.FORMS
              + ".")
  List<Receiver> receivers;

  @Option(
      names = "--spool",
      paramLabel = "DIR",
      description = "Where receptions wait for the broker. Default: beside the station file.")
  @Nullable Path spoolDirectory;

  @Option(
      names = "--spool-mb",
      defaultValue = "512",
      description = "A fuller spool drops its oldest. Default: ${DEFAULT-VALUE}.")
  int spoolMb;

  @Option(
      names = "--local-feed",
      paramLabel = "[ADDRESS:]PORT",
      description =
          "Serve what is heard as CSV lines over TCP; on loopback unless an address is given.")
  @Nullable InetSocketAddress localFeed;

  @Mixin TimeOptions time;
  @Mixin MqttOptions mqtt;
  @Spec CommandSpec command;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (spoolMb < 1 || receivers.size() > MOST_INPUTS) {
      throw new IOException(
          spoolMb < 1
              ? "--spool-mb must be at least 1"
              : "a station may have at most " + MOST_INPUTS + " inputs");
    }
    if (stationFile == null && !check) {
      throw new ParameterException(
          command.commandLine(), "Missing required option: '--station=FILE'");
    }
    Settings settings =
        time.settings(stationFile == null ? "local" : StationFiles.read(stationFile).id());
    List<Receiver> inputs = mqtt.applyTo(receivers);
    if (check || stationFile == null) {
      return Check.run(inputs, settings, Duration.ofSeconds(Math.max(1, seconds)), System.out)
          ? 0
          : 1;
    }
    StationClock clock = new SystemClock();
    Consumer<String> say = System.err::println;
    try (Spool spool = openSpool(stationFile, clock, new QuietMessages(say));
        Forwarder forwarder = new Forwarder(stationFile, spool, clock, say);
        LocalFeed crew = localFeed == null ? null : new LocalFeed(localFeed)) {
      return new Agent(forwarder, spool.time(), clock, settings, say).run(inputs, crew) ? 0 : 1;
    }
  }

  private Spool openSpool(Path stationFile, StationClock clock, Consumer<String> messages)
      throws IOException {
    Path directory = requireNonNullElse(spoolDirectory, Path.of(stationFile + ".spool"));
    try {
      return new Spool(directory, (long) spoolMb << 20, clock, messages);
    } catch (IOException e) {
      throw new IOException(
          "the spool " + directory + " cannot be written; choose another with --spool", e);
    }
  }
}
