package sorami.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.core.proto.Uplink;
import sorami.core.wire.Protos;
import sorami.core.wire.StationKey;
import sorami.core.wire.Topics;

/** Transmitters whose clocks are wrong, and what merely looks like them. */
class WrongClocksTest {
  private static final String SECRET = "the secret";
  private static final long START_MS = Instant.parse("2026-06-01T03:00:00Z").toEpochMilli();
  private static final long WEEK_MS = Duration.ofDays(7).toMillis();

  private final TopologyTestDriver driver =
      new TopologyTestDriver(
          IngestTopology.build(SECRET, Duration.ofSeconds(10), 50, new SimpleMeterRegistry()),
          Instant.ofEpochMilli(START_MS - 60_000));
  private int second;
  private String topic = Topics.RECEPTIONS;
  private long stationAheadMs;
  private boolean imported;
  private int foundAheadMs;

  @BeforeEach
  void start() {
    driver.advanceWallClockTime(Duration.ofMinutes(1));
  }

  @AfterEach
  void close() {
    driver.close();
  }

  /** A station hears now, 0.3 s after the second, the burst that was sent at some second. */
  private void hear(String station, int burst, long clockAheadMs) {
    long nowMs = START_MS + second * 1000L + 300;
    Reception.Builder reception =
        Reception.newBuilder()
            .setTransmitter("uhf:15")
            .setImported(imported)
            .setClockOffsetMs(foundAheadMs)
            .setHeardAtMs(nowMs + stationAheadMs)
            .setEpochMs(START_MS + burst * 1000L + clockAheadMs)
            .setPosition(Position.newBuilder().setLat(37 + burst / 10_000.0).setLon(141));
    Uplink uplink =
        Uplink.newBuilder()
            .setSentAtMs(nowMs + stationAheadMs)
            .setKnownSkewMs(stationAheadMs)
            .setReception(reception)
            .build();
    driver
        .createInputTopic(topic, new StringSerializer(), new ByteArraySerializer())
        .pipeInput(
            "uhf:15",
            StationKey.derive(SECRET, station, 1)
                .seal("uhf:15".getBytes(UTF_8), uplink)
                .toByteArray(),
            nowMs);
  }

  private void run(int seconds, Runnable each) {
    for (int end = second + seconds; second < end; second++) {
      each.run();
      driver.advanceWallClockTime(Duration.ofSeconds(1));
    }
  }

  private List<Fix> read(String from) {
    return driver
        .createOutputTopic(from, new ByteArrayDeserializer(), new ByteArrayDeserializer())
        .readValuesToList()
        .stream()
        .map(bytes -> Protos.parse(Fix.parser(), bytes).orElseThrow())
        .toList();
  }

  private static int burst(Fix fix) {
    return (int) Math.round((fix.getPosition().getLat() - 37) * 10_000);
  }

  private static boolean isTrulyDated(Fix fix) {
    return fix.getTimeMs() == START_MS + burst(fix) * 1000L;
  }

  @ParameterizedTest
  @ValueSource(longs = {18_000, 3000, -18_000, 30_000, -30_000, -12_000})
  void aSteadyOffsetIsLearntAndEachBurstIsOneFixAtItsTrueTime(long aheadMs) {
    run(20, () -> List.of("north", "west").forEach(station -> hear(station, second, aheadMs)));
    List<Fix> live = read(Topics.FIXES);
    assertThat(live)
        .extracting(WrongClocksTest::burst)
        .isEqualTo(IntStream.range(3, 20).boxed().toList());
    assertThat(live).allMatch(fix -> isTrulyDated(fix) && fix.getClockOffsetMs() == aheadMs);
    assertThat(read(Topics.HISTORY).stream().filter(Fix::getRedated))
        .hasSize(6)
        .allMatch(fix -> isTrulyDated(fix) && fix.getLate());
  }

  @ParameterizedTest
  @ValueSource(longs = {32_000, -32_000, 3_600_000, -86_400_000})
  void aLargerOneIsNot(long aheadMs) {
    run(40, () -> hear("north", second, aheadMs));
    assertThat(read(Topics.FIXES)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"-1024, 0, 20", "-1024, 18000, 17", "-1023, 0, 0"})
  void aWeekRolloverIs(int weeks, long alsoMs, int live) {
    run(20, () -> hear("north", second, weeks * WEEK_MS + alsoMs));
    assertThat(read(Topics.FIXES)).hasSize(live).allMatch(WrongClocksTest::isTrulyDated);
  }

  @Test
  void fixesThatAreMerelyLateKeepTheirAge() {
    run(20, () -> hear("north", second - 8, 0));
    assertThat(read(Topics.FIXES)).hasSize(20).allMatch(WrongClocksTest::isTrulyDated);
  }

  @ParameterizedTest
  @CsvSource({"18000, 0", "-18000, 0", "0, -18000", "0, 18000"})
  void aClockThatChangesIsLearntAgain(long beforeMs, long afterMs) {
    run(30, () -> hear("north", second, beforeMs));
    read(Topics.FIXES);
    run(10, () -> hear("north", second, afterMs));
    assertThat(read(Topics.FIXES)).hasSize(7).allMatch(WrongClocksTest::isTrulyDated);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 18, 29})
  void aFlightThatIsPlayedBackIsNeverLiveAgainEvenWhereItWasNotHeard(int laterS) {
    run(
        60 + laterS,
        () -> {
          if (second < 60 && second % 30 < 24) {
            hear("north", second, 0);
          }
          if (second >= laterS) {
            hear("west", second - laterS, 0);
          }
        });
    assertThat(read(Topics.FIXES)).hasSize(48).allMatch(WrongClocksTest::isTrulyDated);
  }

  @Test
  void aLinkThatFallsBehindIsNoWrongClock() {
    run(10, () -> hear("north", second, 0));
    run(18, () -> {});
    read(Topics.FIXES);
    run(30, () -> hear("north", second - 18, 0));
    assertThat(read(Topics.FIXES)).isEmpty();
  }

  @Test
  void norIsAServerWhoseStationAgreesWithTheAircraft() {
    stationAheadMs = -18_000;
    run(20, () -> hear("north", second, -18_000));
    assertThat(read(Topics.FIXES)).isEmpty();
  }

  @Test
  void aFileKeepsItsTimesAndABacklogIsCorrected() {
    imported = true;
    run(10, () -> hear("north", second, -18_000));
    assertThat(read(Topics.HISTORY)).hasSize(10).noneMatch(WrongClocksTest::isTrulyDated);
    imported = false;
    topic = Topics.BACKLOG;
    run(10, () -> hear("north", second, 18_000));
    assertThat(read(Topics.HISTORY)).hasSize(10).allMatch(WrongClocksTest::isTrulyDated);
    assertThat(read(Topics.FIXES)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"true, 18000, 1", "true, 3600000, 0", "false, 18000, 0"})
  void anAgentsFindingOfGpsTimeCountsOnlyForAFile(boolean file, int foundMs, int corrected) {
    imported = file;
    foundAheadMs = foundMs;
    hear("north", 0, 18_000);
    assertThat(
            Stream.of(Topics.FIXES, Topics.HISTORY)
                .flatMap(from -> read(from).stream())
                .filter(fix -> fix.getClockOffsetMs() == foundMs && isTrulyDated(fix)))
        .hasSize(corrected);
  }
}
