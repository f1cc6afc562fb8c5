package sorami.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import sorami.core.geo.LatLon;
import sorami.core.proto.Gap;
import sorami.core.streams.KeySlices;
import sorami.core.wire.Topics;
import sorami.edge.spool.SystemClock;
import sorami.maps.TileServer;
import sorami.standalone.parts.Kafka;
import sorami.system.harness.Api;
import sorami.system.harness.Broker;
import sorami.system.harness.Cli;
import sorami.system.harness.Drone;
import sorami.system.harness.GroundStation;
import sorami.system.harness.Instance;
import sorami.system.harness.Sample;
import sorami.system.harness.Wait;

/** Stores this version's sample, when asked to as docs/contributing.md says. */
@EnabledIfSystemProperty(named = "test", matches = "SampleMaker")
class SampleMaker {
  private static final LatLon HERE = new LatLon(37.7, 141.0);
  private static final int FIXES = 8;

  /** Nothing in a sample may expire, or its answers would change by themselves. */
  private static final String NEVER = "2999-01-01T00:00:00Z";

  private final Sample sample =
      new Sample(Sample.ALL.resolve(System.getProperty("sorami.version")));
  private final List<Sample.Answer> answers = new ArrayList<>();

  @Test
  void store() throws Exception {
    Files.createDirectories(Sample.ALL);
    Files.createDirectory(sample.folder());
    try (Instance demo = new Instance("sample", "demo", "--no-traffic").start();
        GroundStation station = new GroundStation(demo, HERE).start()) {
      fillRegistry(demo);
      String route = addRoute(demo);
      addSettingsAndWebhook(demo);
      addMapsAndPlaces(demo);
      addWhatWasTakenBack(demo, station);
      fly(station, Sample.IN_DATABASE);
      keepFixes(demo, Sample.IN_DATABASE, FIXES);
      demo.as("agency")
          .create(
              "/identifications",
              Map.of(
                  "flight",
                  demo.as("agency").list("/flights").get(0).get("id"),
                  "reason",
                  "通報の確認"));
      addCaseAndRecord(demo);
      for (String list :
          List.of(
              "/audit",
              "/users",
              "/organisations",
              "/places",
              "/aircraft",
              "/settings",
              "/set-aside-periods",
              "/areas",
              "/place-lists")) {
        keep(demo, "admin", list);
      }
      keep(demo, "city", "/zones");
      keep(demo, "city", "/gazetteer?q=sample");
      keep(demo, "operator-a", "/grants");
      keep(demo, "operator-b", "/webhooks");
      keep(demo, "operator-a", "/aircraft");
      keep(demo, "operator-a", route);
      keep(demo, "operator-a", "/flights?transmitter=" + Sample.IN_DATABASE.transmitter());
      Cli.succeed(Cli.SORAMI, "backup", sample.backup(), "--data", demo.root);
      long backedUpMs = System.currentTimeMillis();

      fly(station, Sample.IN_UPLINK);
      fly(station, Sample.IN_TOPICS);
      demo.admin().delete("/stations/" + new GroundStation(demo, HERE).id);
      for (Drone drone : List.of(Sample.IN_UPLINK, Sample.IN_TOPICS)) {
        station.uploadLog(drone.rows(Instant.now().minusSeconds(3600), HERE, FIXES));
        keepFixes(demo, drone, 2 * FIXES);
      }
      noteGap(demo);
      Wait.soon().untilAsserted(() -> records(demo, backedUpMs));
      Sample.write(sample.records(), records(demo, backedUpMs));
      station.close();

      demo.signalChild("kafka", "STOP");
      spoolWithNoLink(station);
      demo.signalChild("kafka", "CONT");
      Cli.succeed(station.command("--input", "frame=-").command());
      keepFixes(demo, Sample.IN_SPOOL, FIXES);
      Files.copy(station.file, sample.stationFile());
    }
    Sample.write(sample.answers(), answers);
  }

  private static void fillRegistry(Instance demo) {
    for (Drone drone :
        List.of(Sample.IN_DATABASE, Sample.IN_UPLINK, Sample.IN_TOPICS, Sample.IN_SPOOL)) {
      String name = "配送" + drone.id() + "号";
      if (drone.equals(Sample.IN_TOPICS)) {
        demo.register("alpha", name, inOtherPartition(drone.transmitter()), drone.transmitter());
      } else {
        demo.register("alpha", name, drone.transmitter());
      }
    }
    demo.as("operator-a")
        .create(
            "/grants", Map.of("toOrg", "city", "identity", true, "routes", false, "until", NEVER));
    demo.as("city")
        .create(
            "/zones/import",
            Map.of(
                "type",
                "Feature",
                "properties",
                Map.of("name", "避難所"),
                "geometry",
                Instance.square(HERE, 0.01)));
  }

  /** As an aircraft's first transmitter, it has the other's fixes sent over. */
  private static String inOtherPartition(String transmitter) {
    ToIntFunction<String> partition = key -> KeySlices.partition(key, Kafka.PARTITIONS);
    return IntStream.range(110, 200)
        .mapToObj(id -> "uhf:" + id)
        .filter(other -> partition.applyAsInt(other) != partition.applyAsInt(transmitter))
        .findFirst()
        .orElseThrow();
  }

  private void addCaseAndRecord(Instance demo) {
    Api city = demo.as("city");
    Api agency = demo.as("agency");
    String id =
        city.create(
                "/cases",
                Map.of(
                    "note",
                    "住民からの連絡",
                    "flight",
                    city.list("/flights").get(0).get("id"),
                    "lat",
                    37.7,
                    "lon",
                    141))
            .get("id")
            .asText();
    city.expect(200, "POST", "/cases/" + id + "/refer", Map.of("toOrg", "agency"));
    agency.create("/identifications", Map.of("case", id, "reason", "捜査"));
    agency.create(
        "/cases/" + id + "/searches",
        Map.of(
            "identification",
            agency.get("/cases/" + id).at("/enquiries/0/id"),
            "reason",
            "常習性の確認"));
    keep(demo, "city", "/cases");
    keep(demo, "agency", "/cases");
    String log = "/aircraft/" + demo.register("alpha", "点検号", "uhf:107") + "/log";
    demo.as("operator-a").expect(200, "PUT", log, Map.of("totalMinutes", 90, "model", "試作型"));
    demo.as("operator-a")
        .create(
            log,
            Map.of(
                "takeOff",
                "2025-01-01T00:00:00Z",
                "landing",
                "2025-01-01T00:10:00Z",
                "purpose",
                "点検",
                "specified",
                List.of("night")));
    keep(demo, "operator-a", log);
  }

  private static String addRoute(Instance demo) {
    String aircraft = "/aircraft/" + demo.register("alpha", "測量号", "uhf:105");
    Api owner = demo.as("operator-a");
    owner.expect(
        200, "PATCH", aircraft, Map.of("contact", "運航管理室", "userFields", List.of("battery")));
    owner.expect(
        200,
        "PUT",
        aircraft + "/route?corridorM=80",
        Map.of(
            "type",
            "LineString",
            "coordinates",
            List.of(List.of(141.0, 37.63), List.of(141.01, 37.64))));
    return aircraft + "/route";
  }

  /** The webhook's destination is withdrawn again, so that nothing is ever sent to it. */
  private static void addSettingsAndWebhook(Instance demo) {
    String url = "https://utm.example/alerts";
    demo.admin().expect(200, "PATCH", "/settings", Map.of("webhookDestinations", List.of(url)));
    demo.as("operator-b").create("/webhooks", Map.of("url", url));
    demo.admin()
        .expect(
            200,
            "PATCH",
            "/settings",
            Map.of("webhookDestinations", List.of(), "mapCredit", "市の地図"));
  }

  /** Level ground and a plain map, made up here. */
  private void addMapsAndPlaces(Instance demo) throws Exception {
    try (TileServer tiles = new TileServer(12)) {
      Cli.succeed(
          Cli.SORAMI,
          "area",
          "prepare",
          "--data",
          demo.root,
          "--bbox",
          "141,37.7,141.002,37.706",
          "--map-zoom",
          10,
          "--tile-server",
          tiles.url(),
          "--accept-terms");
    }
    byte[] srtm = new byte[2 * 1201 * 1201];
    Arrays.fill(srtm, (byte) 1);
    demo.admin().upload(201, "/areas/import?name=N36E139.hgt", srtm);
    Cli.succeed(Cli.SORAMI, "area", "save", "--data", demo.root, sample.areaFile());
    demo.admin()
        .upload(
            201,
            "/place-lists/import?name=schools.csv",
            "名称,緯度,経度,住所\nsample 小学校,37.7,141,本町".getBytes(UTF_8));
    demo.as("city")
        .create(
            "/place-lists/import",
            Map.of(
                "type",
                "Feature",
                "properties",
                Map.of("name", "sample 地区"),
                "geometry",
                Instance.square(HERE, 0.01)));
  }

  private static void addWhatWasTakenBack(Instance demo, GroundStation station) {
    demo.admin()
        .create(
            "/set-aside-periods",
            Map.of(
                "station",
                station.id,
                "from",
                "2020-01-01T00:00:00Z",
                "until",
                "2020-02-01T00:00:00Z",
                "reason",
                "故障"));
    String leaver = demo.newOrganisation();
    demo.register(leaver, "退役号", "uhf:106");
    demo.admin().delete("/organisations/" + leaver);
  }

  /** A real one takes thousands of records. */
  private static void noteGap(Instance demo) throws Exception {
    Gap gap =
        Gap.newBuilder()
            .setTopic(Topics.FIXES)
            .setPartition(1)
            .setFromOffset(1)
            .setToOffset(2)
            .build();
    try (Producer<byte[], byte[]> kafka = new Broker(demo).producer()) {
      kafka
          .send(
              new ProducerRecord<>(Topics.SKIPPED, Topics.FIXES.getBytes(UTF_8), gap.toByteArray()))
          .get();
    }
  }

  private static byte[] frame(Drone drone, Instant time, int second) {
    return drone.frame(time, HERE.moved(0, 200.0 * (drone.id() % 100)).moved(90, 10.0 * second));
  }

  private static void fly(GroundStation station, Drone drone) throws Exception {
    for (int second = 0; second < FIXES; second++) {
      Thread.sleep(1050 - System.currentTimeMillis() % 1000);
      station.hear(frame(drone, Instant.now(), second));
    }
  }

  private void keepFixes(Instance demo, Drone drone, int count) {
    Wait.soon().until(() -> demo.as("operator-a").fixesOf(drone.transmitter()).size() == count);
    keep(demo, "operator-a", drone.transmitter());
  }

  private void spoolWithNoLink(GroundStation station) throws Exception {
    station.start();
    for (int second = 0; second < FIXES; second++) {
      station.hear(frame(Sample.IN_SPOOL, Instant.now().minusSeconds(60 - second), second));
    }
    Thread.sleep(6000);
    station.close();
    // Under another boot's name, it is read in the same way here as on any other machine.
    Path copy = Files.createDirectories(sample.spool().resolve("1"));
    String boot = new SystemClock().bootId();
    try (Stream<Path> files = Files.list(Path.of(station.file + ".spool", "1"))) {
      for (Path file : files.filter(file -> file.toString().contains(boot)).toList()) {
        Files.copy(
            file, copy.resolve(file.getFileName().toString().replace(boot, "an-earlier-boot")));
      }
    }
  }

  private void keep(Instance demo, String user, String question) {
    List<JsonNode> items = Sample.Answer.ask(demo, user, question);
    assertThat(items).as(question).isNotEmpty();
    answers.add(new Sample.Answer(user, question, items));
  }

  /**
   * Each drone's fixes are kept in one form only, so that neither form can stand in for the other.
   */
  private static List<Sample.Kept> records(Instance demo, long sinceMs) {
    List<String> topics = new ArrayList<>(Topics.settings().keySet());
    topics.addAll(Sample.CHANGELOGS.keySet());
    List<Sample.Kept> kept = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : new Broker(demo).read(topics, sinceMs)) {
      Drone unwanted = Topics.UPLINK.contains(record.topic()) ? Sample.IN_TOPICS : Sample.IN_UPLINK;
      if (record.value() != null
          && !new String(record.key(), UTF_8).equals(unwanted.transmitter())) {
        kept.add(Sample.Kept.of(record));
      }
    }
    // Nothing reads the rejects.
    assertThat(kept)
        .extracting(Sample.Kept::topic)
        .containsAll(topics.stream().filter(topic -> !topic.equals(Topics.REJECTS)).toList());
    return kept;
  }
}
