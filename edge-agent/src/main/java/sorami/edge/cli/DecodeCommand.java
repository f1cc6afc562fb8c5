package sorami.edge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sorami.edge.station.Format;
import sorami.edge.station.Receiver;
import sorami.edge.station.ReceptionJson;
import sorami.edge.station.Tally;

/** {@code sorami decode}. */
@Command(
    name = "decode",
    description = "Print each position in a file as a line of JSON. Needs no server.")
public final class DecodeCommand implements Callable<Integer> {
  @Option(names = "--format", required = true, description = "One of: ${COMPLETION-CANDIDATES}.")
  Format format;

  @Mixin TimeOptions time;

  @Parameters(paramLabel = "FILE", description = "The file, or - for standard input.")
  String file;

  @Override
  public Integer call() throws IOException, InterruptedException {
    boolean piped = file.equals("-");
    Receiver receiver = Receiver.parse(format + "=" + (piped ? file : "file:" + file));
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    try (PrintStream lines = new PrintStream(new BufferedOutputStream(out), piped, UTF_8)) {
      Tally tally =
          new Tally(
              reception -> lines.println(ReceptionJson.of(reception, 0)), System.err::println);
      try {
        receiver.read(time.settings("local"), tally);
      } catch (IOException e) {
        throw new IOException(file + ": " + e.getMessage(), e);
      }
      lines.flush();
      System.err.println(tally.summary());
      if (tally.isBlank()) {
        throw new IOException(file + " is empty");
      }
      // A receiver that had no GNSS fix, or heard no position, was still read correctly.
      if (tally.receptions() == 0 && tally.recognitions() > 0 && format == Format.LOG) {
        throw new IOException("the log " + file + " has no row that could be read");
      }
      if (tally.recognitions() == 0) {
        throw new IOException(
            "nothing in " + file + " could be read as the format '" + format + "'");
      }
    }
    return 0;
  }
}
