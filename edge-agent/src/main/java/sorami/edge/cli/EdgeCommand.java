package sorami.edge.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sorami.core.wire.StationFile;
import sorami.edge.decode.Settings;
import sorami.edge.input.Inputs;
import sorami.edge.station.QuietMessages;
import sorami.edge.station.Receiver;
import sorami.edge.station.Tally;
import sorami.edge.uplink.KafkaUplink;
import sorami.edge.uplink.StationFiles;

/** {@code sorami edge}. */
@Command(name = "edge", description = "Run a station: read its receivers and send what they hear.")
public final class EdgeCommand implements Callable<Integer> {
  @Option(
      names = "--station",
      required = true,
      paramLabel = "FILE",
      description = "What enrolment returned.")
  Path stationFile;

  @Option(
      names = "--input",
      required = true,
      paramLabel = "FORMAT=WHERE",
      description = "May be repeated. WHERE is " + Inputs.FORMS + ".")
  List<Receiver> receivers;

  @Mixin TimeOptions time;

  private final AtomicBoolean inputFailed = new AtomicBoolean();

  @Override
  public Integer call() throws IOException, InterruptedException {
    StationFile station = StationFiles.read(stationFile);
    Settings settings = time.settings();
    CountDownLatch reading = new CountDownLatch(receivers.size());
    Consumer<String> say = System.err::println;
    try (KafkaUplink uplink = new KafkaUplink(station, settings.clock(), say)) {
      for (Receiver receiver : receivers) {
        Thread thread =
            new Thread(
                () -> {
                  try {
                    read(receiver, settings, uplink);
                  } finally {
                    reading.countDown();
                  }
                },
                receiver.toString());
        thread.setDaemon(true);
        thread.start();
      }
      uplink.run(() -> reading.getCount() == 0);
    }
    return inputFailed.get() ? 1 : 0;
  }

  private void read(Receiver receiver, Settings settings, KafkaUplink uplink) {
    Consumer<String> say = message -> System.err.println(receiver + ": " + message);
    Tally tally =
        new Tally(uplink::submit, receiver.input().isFinite() ? say : new QuietMessages(say));
    try {
      receiver.read(settings, tally);
      say.accept(tally.summary());
    } catch (IOException | InterruptedException e) {
      say.accept(String.valueOf(e.getMessage()));
      inputFailed.set(true);
    }
  }
}
