package sorami.system.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import sorami.core.aircraft.Kind;
import sorami.core.proto.StationCounts;
import sorami.core.proto.StoredTrack;
import sorami.standalone.parts.Http;

/**
 * What one version stored, in {@code src/test/samples}: a backup of a demo, a station file with its
 * spool, Kafka records from after the backup, and the API's answers at the time.
 */
public record Sample(Path folder) {
  public static final Path ALL = Cli.CHECKOUT.resolve("system-tests/src/test/samples");

  /** One drone for each way that its fixes are kept. */
  public static final Drone IN_DATABASE = new Drone(101, Kind.MULTIROTOR);

  public static final Drone IN_UPLINK = new Drone(102, Kind.MULTIROTOR);
  public static final Drone IN_TOPICS = new Drone(103, Kind.MULTIROTOR);
  public static final Drone IN_SPOOL = new Drone(104, Kind.MULTIROTOR);

  /** The topics that hold the services' state, and what each of their records is. */
  public static final Map<String, Parser<? extends Message>> CHANGELOGS =
      Map.of(
          "sorami.tracking-watches-changelog", StoredTrack.parser(),
          "sorami.ingest-receptions-ledger-changelog", StationCounts.parser(),
          "sorami.ingest-backlog-ledger-changelog", StationCounts.parser());

  /** A Kafka record, with its key and value in base64. */
  public record Kept(String topic, String key, String value) {
    public static Kept of(ConsumerRecord<byte[], byte[]> record) {
      Base64.Encoder base64 = Base64.getEncoder();
      return new Kept(
          record.topic(),
          base64.encodeToString(record.key()),
          base64.encodeToString(record.value()));
    }

    /** Stamped anew, since the broker would delete a record that is older than its topic keeps. */
    public ProducerRecord<byte[], byte[]> again() {
      return new ProducerRecord<>(
          topic, Base64.getDecoder().decode(key), Base64.getDecoder().decode(value));
    }
  }

  /** What a demo account was answered: a list, one object, or for a transmitter its fixes. */
  public record Answer(String user, String question, List<JsonNode> items) {
    public static List<JsonNode> ask(Instance instance, String user, String question) {
      Api api = instance.as(user);
      if (!question.startsWith("/")) {
        return api.fixesOf(question);
      }
      JsonNode answer = api.get(question);
      return answer.has("items") ? api.list(question) : List.of(answer);
    }
  }

  public Path backup() {
    return folder.resolve("backup.zip");
  }

  /** Since 0.5.0. */
  public Path areaFile() {
    return folder.resolve("sorami.area");
  }

  public Path stationFile() {
    return folder.resolve("station.json");
  }

  public Path spool() {
    return folder.resolve("spool");
  }

  public Path records() {
    return folder.resolve("records.jsonl");
  }

  public Path answers() {
    return folder.resolve("answers.jsonl");
  }

  public static <T> List<T> read(Path file, Class<T> type) throws IOException {
    return Http.JSON.readerFor(type).<T>readValues(file.toFile()).readAll();
  }

  public static void write(Path file, List<?> lines) throws IOException {
    Files.write(file, lines.stream().map(line -> Http.JSON.valueToTree(line).toString()).toList());
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
