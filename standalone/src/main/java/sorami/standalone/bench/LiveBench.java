package sorami.standalone.bench;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import sorami.core.wire.Topics;
import sorami.standalone.data.DataDir;

/**
 * Drives aircraft through the whole platform and measures what comes out.
 *
 * @param warmUpS seconds in which the load builds up, and which count only towards lost and doubled
 *     fixes
 * @param stalledViewers further viewers that connect and never read
 * @param killReplica the load goes on after the measurement, and a replica is then killed
 * @param stall begins when the warm-up ends
 */
public record LiveBench(
    int aircraft,
    int warmUpS,
    int seconds,
    int viewers,
    int organisations,
    int stalledViewers,
    int replicas,
    boolean killReplica,
    @Nullable Stall stall) {
  /**
   * How long history and the viewers may make no progress before what is missing counts as lost.
   */
  private static final long PATIENCE_MS = 15_000;

  private static final int FLOOR_S = 10;
  private static final int TAKEOVER_S = 30;

  /**
   * What a run measured.
   *
   * @param fixesNeverShown summed over the viewers; they are in no percentile
   */
  public record Report(
      int aircraft,
      int receptionsPerS,
      int seconds,
      int viewers,
      int stalledViewers,
      Delays stationToViewer,
      Delays bareKafkaHop,
      Delays historyLag,
      long fixesNeverShown,
      long alertMessages,
      long fixesSent,
      long fixesLost,
      long fixesDoubled,
      long fixesHeardByAll,
      long databaseBytesPerFix,
      long kafkaBytesPerFix,
      long changelogKb,
      long machineCpuPercent,
      List<Usage.OfProcess> processes,
      List<Replicas.Share> shares,
      @JsonInclude(JsonInclude.Include.NON_NULL) Stall.@Nullable Recovery afterStall) {}

  public Report run(DataDir data)
      throws IOException, InterruptedException, SQLException, ExecutionException {
    Path scratch = Files.createTempDirectory("sorami-bench");
    try (Stations stations = new Stations(data, scratch);
        Replicas tracking = new Replicas(scratch);
        Audience audience = new Audience(data, Math.min(organisations, viewers + stalledViewers))) {
      tracking.start(data, replicas);
      stations.start();
      // Connecting takes a while, and the schedule waits for nobody.
      Sky sky =
          Sky.after(
              2 + (viewers + stalledViewers) / 50,
              aircraft,
              warmUpS + seconds + (killReplica ? TAKEOVER_S : 0),
              warmUpS * 2 / 3);
      for (int n = 0; n < viewers + stalledViewers; n++) {
        audience.add(sky, warmUpS, n < viewers);
      }
      try (HistoryProbe history = new HistoryProbe(data, sky)) {
        return fly(data, scratch, sky, stations, tracking, audience, history);
      }
    } finally {
      DataDir.deleteTree(scratch);
    }
  }

  private Report fly(
      DataDir data,
      Path scratch,
      Sky sky,
      Stations stations,
      Replicas tracking,
      Audience audience,
      HistoryProbe history)
      throws IOException, InterruptedException, SQLException, ExecutionException {
    long databaseBytes = history.bytes();
    long kafkaBytes = kafkaBytes(data, "");
    ExecutorService thread = Executors.newFixedThreadPool(2);
    Future<?> sending =
        thread.submit(
            () -> {
              sky.run((second, due) -> stations.hear(sky, second, due));
              return sky;
            });
    Thread.sleep(Math.max(0, sky.dueMs(0, warmUpS) - System.currentTimeMillis()));
    Future<Stall.@Nullable Recovery> recovery =
        thread.submit(() -> stall == null ? null : stall.run(data, sky, audience.first()));
    thread.shutdown();
    Usage usage = new Usage(data.path(""), scratch);
    tracking.beginCounting();
    Histogram lag = Delays.histogram();
    while (!sending.isDone() && System.currentTimeMillis() < sky.dueMs(0, warmUpS + seconds)) {
      lag.recordValue(history.lagMs());
      Thread.sleep(470);
    }
    long machineCpuPercent = usage.machineCpuPercent();
    List<Usage.OfProcess> processes = usage.sinceStart();
    List<Replicas.Share> shares = tracking.shares();
    long changelogBytes = kafkaBytes(data, Topics.CHANGELOG);
    Delays beforeKill = audience.delays();
    Stall.Recovery recovered =
        killReplica ? Stall.ofReplica(tracking, sky, audience.first()) : recovery.get();
    sending.get();
    HistoryProbe.Count count = settled(history);
    databaseBytes = history.bytes() - databaseBytes;
    kafkaBytes = kafkaBytes(data, "") - kafkaBytes;
    return new Report(
        aircraft,
        aircraft * Sky.STATIONS,
        seconds,
        viewers,
        stalledViewers,
        killReplica ? beforeKill : audience.delays(),
        KafkaHop.measure(data, aircraft, Math.min(seconds, FLOOR_S)),
        Delays.of(lag),
        audience.unseen(),
        audience.first().alerts(),
        count.sent(),
        count.lost(),
        count.doubled(),
        count.heardByAll(),
        databaseBytes / count.sent(),
        kafkaBytes / count.sent(),
        changelogBytes >> 10,
        machineCpuPercent,
        processes,
        shares,
        recovered);
  }

  private static HistoryProbe.Count settled(HistoryProbe history)
      throws SQLException, InterruptedException {
    HistoryProbe.Count count = new HistoryProbe.Count(1, 1, 0, 0);
    for (long changedMs = System.currentTimeMillis();
        count.heardByAll() < count.sent()
            && System.currentTimeMillis() - changedMs < PATIENCE_MS; ) {
      Thread.sleep(2000);
      HistoryProbe.Count next = history.count();
      changedMs = next.equals(count) ? changedMs : System.currentTimeMillis();
      count = next;
    }
    return count;
  }

  /** Of the topics whose names hold a text. */
  private static long kafkaBytes(DataDir data, String named) throws IOException {
    try (Stream<Path> folders = Files.list(data.path("kafka"))) {
      return folders
          .filter(folder -> folder.getFileName().toString().startsWith(Topics.PREFIX))
          .filter(folder -> folder.getFileName().toString().contains(named))
          .flatMap(
              folder -> Stream.of(requireNonNullElse(folder.toFile().listFiles(), new File[0])))
          .filter(file -> file.getName().endsWith(".log"))
          .mapToLong(File::length)
          .sum();
    }
  }
}
