package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.DiscardUnknownFieldsParser;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sorami.standalone.data.DataDir;
import sorami.standalone.data.Port;
import sorami.system.harness.Api;
import sorami.system.harness.Broker;
import sorami.system.harness.Cli;
import sorami.system.harness.Instance;
import sorami.system.harness.Metrics;
import sorami.system.harness.Sample;
import sorami.system.harness.Wait;

/** This version opens what each earlier one stored. A sample is never changed or removed. */
class StoredSamplesTest {
  static List<Sample> samples() throws IOException {
    try (Stream<Path> folders = Files.list(Sample.ALL)) {
      return folders.sorted().map(Sample::new).toList();
    }
  }

  static List<Sample> later() throws IOException {
    return samples().subList(1, samples().size());
  }

  @Test
  void theFirstVersionOpens() throws Exception {
    assertGivesTheAnswersOfItsTime(samples().get(0));
  }

  /** Each takes a start of the whole platform. */
  @Tag("slow")
  @ParameterizedTest
  @MethodSource("later")
  void soDoTheLaterOnes(Sample sample) throws Exception {
    assertGivesTheAnswersOfItsTime(sample);
  }

  /** From its database, spool, station file and Kafka records. */
  private static void assertGivesTheAnswersOfItsTime(Sample sample) throws Exception {
    try (Instance demo = new Instance("stored", "demo", "--no-traffic")) {
      Cli.succeed(Cli.SORAMI, "restore", sample.backup(), "--data", demo.root);
      // The ports of that day may be taken on this machine.
      Files.delete(demo.root.resolve(DataDir.PORTS));
      demo.start();
      produce(demo, Sample.read(sample.records(), Sample.Kept.class));
      sendSpool(demo, sample);

      for (Sample.Answer answer : Sample.read(sample.answers(), Sample.Answer.class)) {
        Wait.soon()
            .untilAsserted(
                () -> {
                  List<JsonNode> now = Sample.Answer.ask(demo, answer.user(), answer.question());
                  assertThat(now).as(answer.question()).hasSameSizeAs(answer.items());
                  for (int n = 0; n < now.size(); n++) {
                    assertHoldsAllOf(answer.items().get(n), now.get(n), answer.question());
                  }
                });
      }
      assertThat(Metrics.sum(demo.port, "sorami_unreadable_records_total")).isZero();
      assertThat(Metrics.sum(demo.data().port(Port.INGEST), "sorami_ingest_rejects_total"))
          .isZero();
      Cli.succeed(Cli.SORAMI, "audit", "verify", "--data", demo.root);
    }
  }

  /** A running service would drop such old tracks at once, so they are only read. */
  @ParameterizedTest
  @MethodSource("samples")
  void everyFieldOfTheServicesStateIsStillKnown(Sample sample) throws Exception {
    List<Sample.Kept> state =
        Sample.read(sample.records(), Sample.Kept.class).stream()
            .filter(record -> Sample.CHANGELOGS.containsKey(record.topic()))
            .toList();

    assertThat(state).isNotEmpty();
    for (Sample.Kept record : state) {
      Parser<? extends Message> parser = Sample.CHANGELOGS.get(record.topic());
      byte[] value = record.again().value();
      assertThat(DiscardUnknownFieldsParser.wrap(parser).parseFrom(value))
          .isEqualTo(parser.parseFrom(value));
    }
  }

  static List<Sample> thoseWithAnAreaFile() throws IOException {
    return samples().stream().filter(sample -> Files.exists(sample.areaFile())).toList();
  }

  @ParameterizedTest
  @MethodSource("thoseWithAnAreaFile")
  void anAreaFileStillGivesItsGround(Sample sample) throws Exception {
    for (Map.Entry<String, String> ground :
        Map.of("37.701,141.001", "12.0", "36.5,139.5", "257.0").entrySet()) {
      String path =
          Cli.succeed(
              Cli.SORAMI,
              "radio",
              "path",
              "--terrain",
              sample.areaFile(),
              "--stations",
              ground.getKey(),
              "--to",
              ground.getKey() + "1",
              "--json");
      assertThat(Api.parse(path).findValuesAsText("groundMslM")).containsOnly(ground.getValue());
    }
  }

  /** A later version may add fields. */
  private static void assertHoldsAllOf(JsonNode then, JsonNode now, String path) {
    if (then.isObject()) {
      then.properties()
          .forEach(
              field ->
                  assertHoldsAllOf(
                      field.getValue(), now.path(field.getKey()), path + " " + field.getKey()));
    } else {
      assertThat(now).as(path).isEqualTo(then);
    }
  }

  private static void produce(Instance demo, List<Sample.Kept> records) throws Exception {
    try (Producer<byte[], byte[]> kafka = new Broker(demo).producer()) {
      for (Sample.Kept record : records) {
        if (!Sample.CHANGELOGS.containsKey(record.topic())) {
          kafka.send(record.again()).get();
        }
      }
    }
  }

  private static void sendSpool(Instance demo, Sample sample) throws Exception {
    JsonNode station = Api.parse(Files.readString(sample.stationFile()));
    ((ObjectNode) station.get("kafka")).put("bootstrapServers", demo.data().stationsAddress());
    Path file = Cli.file("station.json", station.toString().getBytes(UTF_8));
    Cli.succeed(List.of("cp", "-R"), sample.spool(), file + ".spool");
    Cli.succeed(Cli.SORAMI, "edge", "--station", file, "--input", "frame=-");
  }
}
