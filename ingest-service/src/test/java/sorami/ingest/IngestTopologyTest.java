package sorami.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Parser;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import sorami.core.keys.KeyStates;
import sorami.core.proto.Envelope;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.core.proto.Reject;
import sorami.core.proto.StationKeyState;
import sorami.core.proto.Uplink;
import sorami.core.wire.Batches;
import sorami.core.wire.Deferral;
import sorami.core.wire.Protos;
import sorami.core.wire.StationKey;
import sorami.core.wire.Topics;

class IngestTopologyTest {
  private static final String SECRET = "the secret";
  private static final int MOST_TRANSMITTERS = 50;
  private static final Instant NOW = Instant.parse("2026-06-01T00:00:01Z");

  private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  private final TopologyTestDriver driver =
      new TopologyTestDriver(
          IngestTopology.build(SECRET, Duration.ofSeconds(10), MOST_TRANSMITTERS, meters), NOW);

  @AfterEach
  void close() {
    driver.close();
  }

  private static Reception.Builder reception(Instant time) {
    return Reception.newBuilder()
        .setTransmitter("uhf:15")
        .setHeardAtMs(NOW.toEpochMilli())
        .setMsOfUtcDay((int) (time.toEpochMilli() % 86_400_000))
        .setPosition(Position.newBuilder().setLat(37.833482).setLon(140.995097));
  }

  private static Reception.Builder changed(UnaryOperator<Position.Builder> change) {
    Reception.Builder reception = reception(NOW);
    return reception.setPosition(change.apply(reception.getPosition().toBuilder()));
  }

  private static Envelope sealed(
      String station, int keyVersion, String kafkaKey, Reception.Builder reception) {
    Uplink uplink =
        Uplink.newBuilder().setSentAtMs(NOW.toEpochMilli()).setReception(reception).build();
    return StationKey.derive(SECRET, station, keyVersion).seal(kafkaKey.getBytes(UTF_8), uplink);
  }

  private void write(String topic, String key, byte[] value) {
    driver
        .createInputTopic(topic, new StringSerializer(), new ByteArraySerializer())
        .pipeInput(key, value, NOW);
  }

  private void send(String station, Reception.Builder reception) {
    String key = reception.getTransmitter();
    write(Topics.RECEPTIONS, key, sealed(station, 1, key, reception).toByteArray());
  }

  private <T> List<T> read(String topic, Parser<T> parser) {
    return driver
        .createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
        .readValuesToList()
        .stream()
        .map(bytes -> Protos.parse(parser, bytes).orElseThrow())
        .toList();
  }

  private List<String> stationsOn(String topic) {
    return read(topic, Fix.parser()).stream().map(fix -> fix.getHearing().getStation()).toList();
  }

  private List<String> reasons() {
    return read(Topics.REJECTS, Reject.parser()).stream().map(Reject::getReason).toList();
  }

  @Test
  void theFirstCopyPassesAtOnceAndLaterOnesOnlyReachHistory() {
    send("north", reception(NOW).setRssiDbm(-77).setHops(1));
    assertThat(stationsOn(Topics.FIXES)).containsExactly("north");

    send("west", changed(at -> at.setLon(140.9950963)).setRssiDbm(-99).setHops(1));
    send("north", reception(NOW).setRssiDbm(-60).setHops(2));
    assertThat(stationsOn(Topics.FIXES)).isEmpty();
    assertThat(stationsOn(Topics.HISTORY)).containsExactly("west", "north");
  }

  private void sendBatch(ByteString batch) {
    Uplink uplink = Uplink.newBuilder().setSentAtMs(NOW.toEpochMilli()).setBatch(batch).build();
    write(
        Topics.RECEPTIONS,
        "uhf:15",
        StationKey.derive(SECRET, "north", 1).seal("uhf:15".getBytes(UTF_8), uplink).toByteArray());
  }

  @Test
  void eachReceptionOfABatchIsJudgedByItself() {
    send("west", reception(NOW));
    sendBatch(
        Batches.pack(
                List.of(
                    reception(NOW).build(),
                    reception(NOW).setTransmitter("mav:west/1").build(),
                    reception(NOW.minusSeconds(11)).setTransmitter("uhf:16").build(),
                    reception(NOW).setTransmitter("uhf:17").build()))
            .orElseThrow());
    sendBatch(ByteString.copyFromUtf8("not deflated"));

    assertThat(read(Topics.FIXES, Fix.parser()))
        .extracting(Fix::getTransmitter)
        .containsExactly("uhf:15", "uhf:17");
    assertThat(read(Topics.HISTORY, Fix.parser()))
        .extracting(Fix::getTransmitter)
        .containsExactly("uhf:15", "uhf:16");
    assertThat(reasons()).containsExactly("foreign-transmitter", "malformed");
  }

  @Test
  void oneIdInTwoPlacesAtOneTimeIsTwoFixes() {
    send("north", reception(NOW));
    send("west", changed(at -> at.setLat(37.8335)));
    assertThat(stationsOn(Topics.FIXES)).containsExactly("north", "west");
  }

  @Test
  void aSourceWithNoTimeIsACopyWhileItsPositionRepeatsWithinTwoSeconds() {
    send("a", reception(NOW).clearFixTime().setHeardAtMs(NOW.toEpochMilli() - 2500));
    send("b", reception(NOW).clearFixTime().setHeardAtMs(NOW.toEpochMilli() - 600));
    send("c", reception(NOW).clearFixTime());
    assertThat(stationsOn(Topics.FIXES)).containsExactly("a", "c");
  }

  @Test
  void aFixJustBeforeMidnightBelongsToTheDayBefore() {
    send("north", reception(NOW.minusSeconds(2)));
    assertThat(read(Topics.FIXES, Fix.parser()))
        .extracting(fix -> Instant.ofEpochMilli(fix.getTimeMs()).toString())
        .containsExactly("2026-05-31T23:59:59Z");
  }

  @Test
  void oldImportedAndBacklogFixesAreNeverLive() {
    send("old", reception(NOW.minusSeconds(11)));
    send("imported", reception(NOW).setImported(true));
    write(Topics.BACKLOG, "uhf:15", sealed("backlog", 1, "uhf:15", reception(NOW)).toByteArray());
    driver.advanceWallClockTime(Duration.ofSeconds(30));
    send("waited", reception(NOW));
    assertThat(stationsOn(Topics.FIXES)).isEmpty();
    assertThat(stationsOn(Topics.HISTORY)).containsExactly("old", "imported", "backlog", "waited");
  }

  @Test
  void aStationThatInventsIdsKeepsOnlySoManyLiveAndDisplacesNone() {
    send("north", reception(NOW.minusSeconds(1)));
    for (int id = 1000; id < 1200; id++) {
      send("north", reception(NOW).setTransmitter("uhf:" + id));
    }
    assertThat(stationsOn(Topics.FIXES)).hasSize(MOST_TRANSMITTERS);
    assertThat(stationsOn(Topics.HISTORY)).hasSize(201 - MOST_TRANSMITTERS);

    send("north", reception(NOW));
    send("north", reception(NOW).setTransmitter("uhf:16"));
    send("west", reception(NOW).setTransmitter("uhf:16"));
    assertThat(stationsOn(Topics.FIXES)).containsExactly("north", "west");
  }

  @Test
  void garbageDoesNotUndoARevocation() {
    write(
        Topics.STATION_KEYS,
        "north",
        StationKeyState.newBuilder()
            .setMinKeyVersion(2)
            .setChangedAtMs(NOW.toEpochMilli() - 1)
            .build()
            .toByteArray());
    write(Topics.STATION_KEYS, "north", new byte[] {-1, -1, 3});
    write(Topics.STATION_KEYS, "north", new byte[0]);
    send("north", reception(NOW));
    assertThat(reasons()).containsExactly("revoked-key");
  }

  static Stream<Arguments> badRecords() {
    Envelope good = sealed("north", 1, "uhf:15", reception(NOW));
    Function<Reception.Builder, byte[]> seal =
        r -> sealed("north", 1, r.getTransmitter(), r).toByteArray();
    return Stream.of(
        Arguments.of("malformed", "uhf:15", new byte[] {-1, -1, 3}),
        Arguments.of("malformed", null, null),
        Arguments.of("oversized", "uhf:15", new byte[100_000]),
        Arguments.of(
            "unknown-version", "uhf:15", good.toBuilder().setVersion(2).build().toByteArray()),
        Arguments.of(
            "bad-mac", "uhf:15", good.toBuilder().setStation("west").build().toByteArray()),
        Arguments.of("bad-mac", "uhf:15", good.toBuilder().setKeyVersion(2).build().toByteArray()),
        Arguments.of("bad-mac", "uhf:16", good.toByteArray()),
        Arguments.of(
            "wrong-kafka-key",
            "uhf:16",
            sealed("north", 1, "uhf:16", reception(NOW)).toByteArray()),
        Arguments.of("bad-transmitter", "15", seal.apply(reception(NOW).setTransmitter("15"))),
        Arguments.of(
            "foreign-transmitter",
            "mav:west/1",
            seal.apply(reception(NOW).setTransmitter("mav:west/1"))),
        Arguments.of("bad-position", "uhf:15", seal.apply(changed(at -> at.setLat(0).setLon(0)))),
        Arguments.of("bad-position", "uhf:15", seal.apply(changed(at -> at.setLat(Double.NaN)))),
        Arguments.of("bad-value", "uhf:15", seal.apply(changed(at -> at.setAltMslM(Double.NaN)))),
        Arguments.of("bad-time", "uhf:15", seal.apply(reception(NOW).setHeardAtMs(Long.MIN_VALUE))),
        Arguments.of("future", "uhf:15", seal.apply(reception(NOW.plusSeconds(3)))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("badRecords")
  void aBadRecordIsCountedAndKeptAndTheStreamGoesOn(String reason, String key, byte[] value) {
    write(Topics.RECEPTIONS, key, value);
    send("south", reception(NOW));
    assertThat(reasons()).containsExactly(reason);
    assertThat(meters.counter("sorami.ingest.rejects", "reason", reason).count()).isEqualTo(1);
    assertThat(stationsOn(Topics.FIXES)).containsExactly("south");
  }

  @Test
  void aWithdrawnKeyIsRefusedAndItsSuccessorIsNot() {
    StationKeyState state =
        StationKeyState.newBuilder()
            .setMinKeyVersion(2)
            .setChangedAtMs(NOW.toEpochMilli() - 1)
            .build();
    write(Topics.STATION_KEYS, "north", state.toByteArray());
    send("north", reception(NOW));
    assertThat(reasons()).containsExactly("revoked-key");
    write(Topics.RECEPTIONS, "uhf:15", sealed("north", 2, "uhf:15", reception(NOW)).toByteArray());
    assertThat(stationsOn(Topics.FIXES)).containsExactly("north");
  }

  @Test
  void aKeyThatWasWithdrawnWhileTheServersClockSaid1970StaysWithdrawn() {
    write(Topics.STATION_KEYS, "north", KeyStates.withdrawing(2, 1, 60_000).toByteArray());
    send("north", reception(NOW));

    assertThat(reasons()).containsExactly("revoked-key");
  }

  @Test
  void noChangedByteGetsThrough() {
    byte[] good = sealed("north", 1, "uhf:15", reception(NOW)).toByteArray();
    Random random = new Random(4);
    for (int i = 0; i < good.length; i++) {
      byte[] bad = good.clone();
      bad[i] ^= (byte) random.nextInt(1, 256);
      write(Topics.RECEPTIONS, "uhf:15", bad);
    }
    assertThat(reasons()).hasSize(good.length);
  }

  @Test
  void aFixOnWhoseTimeTheStationAgreesAgainstTheServerGoesToHistory() {
    Instant truth = NOW.plusSeconds(600);
    Uplink uplink =
        Uplink.newBuilder()
            .setSentAtMs(truth.toEpochMilli())
            .setReception(reception(truth).setHeardAtMs(truth.toEpochMilli()))
            .build();
    write(
        Topics.RECEPTIONS,
        "uhf:15",
        StationKey.derive(SECRET, "north", 1).seal("uhf:15".getBytes(UTF_8), uplink).toByteArray());
    assertThat(stationsOn(Topics.FIXES)).isEmpty();
    assertThat(read(Topics.HISTORY, Fix.parser()))
        .extracting(Fix::getTimeMs)
        .containsExactly(truth.toEpochMilli());
  }

  @Test
  void settingTheClockBackDoesNotReviveAWithdrawnKey() {
    write(
        Topics.STATION_KEYS,
        "north",
        KeyStates.withdrawing(2, 1, NOW.plusSeconds(3600).toEpochMilli()).toByteArray());
    send("north", reception(NOW));
    assertThat(reasons()).containsExactly("revoked-key");
  }

  @ParameterizedTest
  @CsvSource({"the secret, 0", "a station's guess, 7200"})
  void aRecordThatWasPassedOverKeepsItsTimeIfWeVouchForIt(String signer, int expectedLaterS) {
    byte[] value = sealed("north", 1, "uhf:15", reception(NOW).clearFixTime()).toByteArray();
    Headers headers =
        new RecordHeaders()
            .add(Deferral.HEADER, new Deferral(signer).header(NOW.toEpochMilli(), value));
    driver.advanceWallClockTime(Duration.ofHours(2));
    driver
        .createInputTopic(Topics.BACKLOG, new StringSerializer(), new ByteArraySerializer())
        .pipeInput(new TestRecord<>("uhf:15", value, headers, NOW.plusSeconds(7200)));
    assertThat(read(Topics.HISTORY, Fix.parser()))
        .extracting(Fix::getTimeMs)
        .containsExactly(NOW.plusSeconds(expectedLaterS).toEpochMilli());
  }
}
