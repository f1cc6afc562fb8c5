package sorami.ingest;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import sorami.core.streams.TopicSetup;

/** Runs the service or, given a command, prepares Kafka for it. */
@QuarkusMain
public final class Main {
  private static final String KAFKA = "KAFKA_";

  /** Returns what to print. */
  private interface Work {
    String run(Admin admin) throws ExecutionException, InterruptedException;
  }

  public static void main(String... args) throws InterruptedException {
    if (args.length == 0) {
      Quarkus.run();
    } else if (String.join(" ", args).matches("create-topics [1-9][0-9]{0,3} [1-9]")) {
      System.exit(
          withAdmin(
              "the topics cannot be created",
              admin -> {
                TopicSetup.updateSettings(admin);
                return "Topics created: "
                    + TopicSetup.createMissing(
                        admin, Integer.parseInt(args[1]), Short.parseShort(args[2]));
              }));
    } else if (String.join(" ", args).matches("raise-partitions [1-9][0-9]{0,3}")) {
      System.exit(
          withAdmin(
              "the partitions cannot be changed",
              admin ->
                  "Topics raised: "
                      + TopicSetup.raisePartitions(admin, Integer.parseInt(args[1]))));
    } else {
      System.err.println(
          "sorami: give no arguments, create-topics PARTITIONS REPLICAS, or raise-partitions PARTITIONS");
      System.exit(2);
    }
  }

  private static int withAdmin(String failure, Work work) throws InterruptedException {
    Map<String, Object> settings = new HashMap<>();
    System.getenv()
        .forEach(
            (name, value) -> {
              if (name.startsWith(KAFKA)) {
                settings.put(
                    name.substring(KAFKA.length()).toLowerCase(Locale.ROOT).replace('_', '.'),
                    value);
              }
            });
    try (Admin admin = Admin.create(settings)) {
      System.out.println(work.run(admin));
      return 0;
    } catch (ExecutionException | KafkaException | IllegalArgumentException e) {
      System.err.println(
          "sorami: " + failure + ": " + requireNonNullElse(e.getCause(), e).getMessage());
      return 1;
    }
  }
}
