package sorami.standalone.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sorami.core.frame.FrameCodec;
import sorami.radio.traffic.Minamisoma;
import sorami.radio.traffic.Scenario;
import sorami.radio.traffic.Simulator;

/** {@code sorami simulate}. */
@Command(
    name = "simulate",
    description =
        "Write the frames that one simulated station hears to standard output, for `sorami edge --input frame=-`.")
final class SimulateCommand implements Callable<Integer> {
  @Option(
      names = "--station",
      defaultValue = "sim-north",
      description = "sim-north (the default), sim-west or sim-south.")
  String station;

  @Option(
      names = "--seed",
      defaultValue = "1",
      description = "The same seed and time give the same frames.")
  long seed;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description = "Begin at this UTC time and do not wait for the clock. Needs --seconds.")
  @Nullable Instant start;

  @Option(names = "--seconds", description = "Stop after this long. Default: never.")
  @Nullable Long seconds;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Scenario scenario = Minamisoma.scenario();
    List<String> stations = scenario.stations().stream().map(Scenario.Station::id).toList();
    if (!stations.contains(station)) {
      throw new IOException("the station '" + station + "' is none of " + stations);
    }
    if (start != null && seconds == null) {
      throw new IOException("--start needs --seconds");
    }
    Simulator simulator = new Simulator(scenario, seed);
    long first = requireNonNullElse(start, Instant.now().plusSeconds(1)).getEpochSecond();
    for (long n = 0; (seconds == null || n < seconds) && !System.out.checkError(); n++) {
      for (Simulator.Heard heard : simulator.second(first + n)) {
        if (heard.station().equals(station)) {
          Thread.sleep(start == null ? Math.max(0, heard.atMs() - System.currentTimeMillis()) : 0);
          System.out.write(FrameCodec.encode(heard.frame()));
          System.out.flush();
        }
      }
    }
    return 0;
  }
}
