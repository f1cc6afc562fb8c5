package sorami.edge.spool;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sorami.core.aircraft.Transmitters;
import sorami.core.fix.FixTimes;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.core.proto.Uplink;

class SpoolTest {
  private static final long NOW_MS = Instant.parse("2026-06-01T06:00:00Z").toEpochMilli();
  private static final long DAY_MS = 86_400_000;

  @TempDir Path root;

  private final List<String> messages = new ArrayList<>();
  private final Clocks clock = new Clocks();

  private static final class Clocks implements StationClock {
    long trueMs = NOW_MS;
    long skewMs;
    long bootedAtMs = NOW_MS - 5000;

    @Override
    public long wallMs() {
      return trueMs + skewMs;
    }

    @Override
    public long monotonicMs() {
      return trueMs - bootedAtMs;
    }

    @Override
    public String bootId() {
      return "boot" + bootedAtMs;
    }
  }

  private Spool open() throws IOException {
    return new Spool(root, 1 << 20, clock, messages::add);
  }

  private void keep(Spool spool, int id) {
    spool.settle(
        spool.add(
            Reception.newBuilder()
                .setTransmitter("uhf:" + id)
                .setHeardAtMs(clock.wallMs())
                .setPosition(Position.newBuilder().setLat(35).setLon(139))
                .build()),
        false);
  }

  /** Sends the backlog to a broker whose clock is right. */
  private List<Uplink> drain(Spool spool) {
    spool.time().observe(clock.monotonicMs(), clock.trueMs);
    List<Uplink> sent = new ArrayList<>();
    for (List<Spool.Entry> entries = spool.takeBacklog();
        !entries.isEmpty();
        entries = spool.takeBacklog()) {
      sent.addAll(spool.uplinks(entries));
      entries.forEach(entry -> spool.settle(entry, true));
    }
    return sent;
  }

  private List<Long> times(Spool spool) {
    return drain(spool).stream()
        .map(uplink -> FixTimes.timeMs(uplink.getReception(), uplink.getKnownSkewMs()))
        .toList();
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(file -> file.toString().endsWith(".spool")).toList();
    }
  }

  @Test
  void whatIsAcknowledgedLeavesTheDiskAndTheRestOutlivesTheProcess() throws IOException {
    try (Spool spool = open()) {
      keep(spool, 1);
      spool.takeBacklog().forEach(entry -> spool.settle(entry, false));
    }
    try (Spool spool = open()) {
      assertThat(spool.depth()).isEqualTo(1);
      assertThat(drain(spool)).hasSize(1);
    }
    assertThat(files()).isEmpty();
  }

  @Test
  void aFullSpoolDropsTheOldestAndSaysHowMany() throws IOException {
    try (Spool spool = open()) {
      IntStream.range(0, 50_000).forEach(id -> keep(spool, id));
      assertThat(files().stream().mapToLong(file -> file.toFile().length()).sum())
          .isBetween(800_000L, 1L << 20);
      assertThat(drain(spool))
          .extracting(uplink -> uplink.getReception().getTransmitter())
          .isEqualTo(
              LongStream.range(spool.dropped(), 50_000).mapToObj(Transmitters::uhf).toList());
      assertThat(messages.get(messages.size() - 1)).endsWith(spool.dropped() + " in all");
    }
  }

  @Test
  void damageCostsOnlyTheDamagedRecords() throws IOException {
    try (Spool spool = open()) {
      IntStream.range(0, 10).forEach(id -> keep(spool, id));
    }
    byte[] bytes = Files.readAllBytes(files().get(0));
    bytes[bytes.length / 2 + 9] ^= 1;
    Files.write(files().get(0), Arrays.copyOf(bytes, bytes.length - 3));
    try (Spool spool = open()) {
      assertThat(drain(spool)).hasSize(8);
    }
  }

  @Test
  void aClockThatIsCorrectedWhileReceptionsWaitDoesNotMisdateThem() throws IOException {
    clock.skewMs = -3 * DAY_MS;
    try (Spool spool = open()) {
      keep(spool, 1);
      clock.trueMs += 13 * 3_600_000;
      clock.skewMs = 0;
      assertThat(times(spool)).containsExactly(NOW_MS);
    }
  }

  @Test
  void whatAnEarlierBootHeardIsDatedByWhatThatBootLearntOfTheTime() throws IOException {
    clock.skewMs = -3 * DAY_MS;
    try (Spool spool = open()) {
      drain(spool);
      keep(spool, 1);
    }
    clock.trueMs += DAY_MS;
    clock.bootedAtMs = clock.trueMs - 1000;
    clock.skewMs = -20_000 * DAY_MS;
    try (Spool spool = open()) {
      assertThat(times(spool)).containsExactly(NOW_MS);
    }
  }

  @Test
  void aSlowAcknowledgementDoesNotLookLikeSkew() throws IOException {
    try (Spool spool = open()) {
      long sentMs = clock.monotonicMs();
      clock.trueMs += 7000;
      spool.time().observe(sentMs, clock.trueMs - 100);
      assertThat(spool.time().skewMs()).hasValue(0);
    }
  }
}
