package sorami.standalone.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import sorami.core.streams.KeySlices;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Mode;
import sorami.standalone.parts.Kafka;

/** {@code sorami partitions}. */
@Command(
    name = "partitions",
    description =
        "Raise the number of partitions, so that more replicas can share the work. Sorami must be running.")
final class PartitionsCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "COUNT",
      description =
          "It cannot be lowered again. Choose one that divides 960, such as 4, 8, 16 or 64.")
  int count;

  @Mixin DataOption data;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (count < 1 || count > KeySlices.COUNT) {
      throw new IOException("COUNT must be from 1 to " + KeySlices.COUNT);
    }
    List<String> raised = Kafka.raisePartitions(DataDir.existing(data.path(Mode.UP)), count);
    System.out.println(
        raised.isEmpty()
            ? "Every topic has " + count + " partitions already."
            : "Raised "
                + raised.size()
                + " topics to "
                + count
                + " partitions. Nothing needs a restart.");
    if (KeySlices.COUNT % count != 0) {
      System.err.printf(
          "%d does not divide %d, so history's writers will sometimes wait for each other.%n",
          count, KeySlices.COUNT);
    }
    return 0;
  }
}
