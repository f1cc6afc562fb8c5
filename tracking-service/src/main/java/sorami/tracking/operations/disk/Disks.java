package sorami.tracking.operations.disk;

import io.quarkus.runtime.StartupEvent;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.kafka.KafkaClients;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Workers;

/** Measures the disks of Kafka and PostgreSQL. One that cannot be measured is left out. */
@Singleton
public class Disks {
  public static final String KAFKA = "kafka";
  public static final String DATABASE = "database";
  private static final long EVERY_MS = 3000;
  private static final long MB = 1_000_000;

  private record Reading(long freeBytes, long sizeBytes) {}

  private final Map<String, DiskSpace> latest = new ConcurrentSkipListMap<>();
  private final Map<String, DiskSpace> lastKnown = new ConcurrentHashMap<>();
  private final KafkaClients kafka;
  private final Sql sql;
  private final Configuration config;

  Disks(KafkaClients kafka, Pool pool, Configuration config) {
    this.kafka = kafka;
    this.sql = new Sql(pool);
    this.config = config;
  }

  void start(@Observes StartupEvent event, Workers workers) {
    watch(workers, KAFKA, this::readKafka);
    watch(workers, DATABASE, this::readDatabase);
  }

  public List<DiskSpace> all() {
    return List.copyOf(latest.values());
  }

  /** Also those that can no longer be measured: a full disk may be why. */
  List<DiskSpace> lastKnown() {
    return List.copyOf(lastKnown.values());
  }

  private void watch(Workers workers, String name, Supplier<Optional<Reading>> meter) {
    DiskTrend trend = new DiskTrend();
    workers.start(
        name + " disk meter",
        () -> {
          Optional<Reading> reading = Optional.empty();
          try {
            reading = meter.get();
          } finally {
            reading.ifPresentOrElse(
                read -> latest.put(name, space(name, read, trend)), () -> latest.remove(name));
          }
          Optional.ofNullable(latest.get(name)).ifPresent(space -> lastKnown.put(name, space));
          Thread.sleep(EVERY_MS);
        });
  }

  private DiskSpace space(String name, Reading reading, DiskTrend trend) {
    return new DiskSpace(
        name,
        reading.freeBytes(),
        reading.sizeBytes(),
        Math.min(config.disk().lowMb() * MB, reading.sizeBytes() / 4),
        Math.min(config.disk().reserveMb() * MB, reading.sizeBytes() / 10),
        trend.daysLeft(reading.freeBytes(), System.nanoTime()));
  }

  /** The fullest among the brokers. A managed Kafka may not tell. */
  private Optional<Reading> readKafka() {
    Admin admin = kafka.admin();
    try {
      List<Integer> brokers =
          KafkaClients.await(admin.describeCluster().nodes()).stream().map(Node::id).toList();
      return KafkaClients.await(admin.describeLogDirs(brokers).allDescriptions()).values().stream()
          .flatMap(folders -> folders.values().stream())
          .filter(folder -> folder.usableBytes().isPresent() && folder.totalBytes().isPresent())
          .map(
              folder ->
                  new Reading(folder.usableBytes().getAsLong(), folder.totalBytes().getAsLong()))
          .min(Comparator.comparingLong(Reading::freeBytes));
    } catch (KafkaException e) {
      if (KafkaClients.isRefusal(e)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private Optional<Reading> readDatabase() {
    return config
        .database()
        .directory()
        .map(Disks::readFolder)
        .or(() -> config.database().diskGb().map(gb -> readSize(gb * 1000 * MB)));
  }

  private Reading readSize(long sizeBytes) {
    long usedBytes =
        sql.list("select pg_database_size(current_database())", row -> row.getLong(0)).get(0);
    return new Reading(Math.max(0, sizeBytes - usedBytes), sizeBytes);
  }

  private static Reading readFolder(Path folder) {
    File disk = folder.toFile();
    if (disk.getTotalSpace() == 0) {
      throw new IllegalStateException("the database's folder is not there");
    }
    return new Reading(disk.getUsableSpace(), disk.getTotalSpace());
  }
}
