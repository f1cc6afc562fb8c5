package sorami.core.streams;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import net.jpountz.util.Native;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.jspecify.annotations.Nullable;
import sorami.core.clock.ClockSteps;
import sorami.core.wire.Topics;

/**
 * Keeps a topology running. It replaces the whole Kafka Streams client when that has failed, has
 * stopped polling or has had the clock set under it, and ends the process if the old one will not
 * go.
 */
public final class StreamRunner implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(StreamRunner.class.getName());
  private static final long WATCH_MS = 200;
  private static final long RETRY_MS = 1000;

  /** Longer than a send can wait for a broker that is away. */
  private static final Duration STUCK = Duration.ofMinutes(3);

  private static final Duration CLEAN_CLOSE = Duration.ofSeconds(5);
  private static final Duration FORCED_CLOSE = Duration.ofMinutes(3);

  /** After a step back, the time-outs by which a client stops may themselves be an hour away. */
  private static final Duration FORCED_CLOSE_AFTER_STEP = Duration.ofSeconds(20);

  private static final int BROKER_ANSWER_MS = 3000;

  private record Running(KafkaStreams streams, AdaptiveClients clients) {}

  private final Topology topology;
  private final Predicate<String> awaited;
  private final Properties settings = new Properties();
  private final MeterRegistry meters;
  private final Skipper skipper;
  private final ClockSteps steps = ClockSteps.of(Clock.systemUTC());
  private final Thread thread = new Thread(this::keepRunning, "stream runner");
  private volatile @Nullable Running running;
  private volatile boolean stopping;

  /**
   * @param connection the service's settings for any client of Kafka
   */
  StreamRunner(
      StreamPlan plan, Map<String, Object> connection, String stateDir, MeterRegistry meters) {
    this.topology = plan.topology();
    this.awaited = plan.awaited();
    this.meters = meters;
    this.skipper =
        new Skipper(
            plan.liveTopics(), () -> impatientProducer(connection), Clock.systemUTC(), meters);
    settings.putAll(connection);
    settings.remove("group.id");
    settings.put("commit.interval.ms", 2000);
    settings.put("replication.factor", -1);
    // A restarted instance waits for its old membership to expire.
    settings.put("main.consumer.session.timeout.ms", 6000);
    settings.put("main.consumer.heartbeat.interval.ms", 1500);
    settings.put("processing.exception.handler", SkipFaultyRecord.class);

    settings.put("state.dir", stateDir);
    settings.put("metadata.max.age.ms", Topics.PARTITIONS_NOTICED_MS);
    settings.put("max.task.idle.ms", -1);
    // A task's state is read in a second or two, so it moves at once to where there is room.
    settings.put("acceptable.recovery.lag", Long.MAX_VALUE);
    Topics.CHANGELOG_SETTINGS.forEach((name, value) -> settings.put("topic." + name, value));
    settings.putAll(plan.settings());
  }

  private static Producer<byte[], byte[]> impatientProducer(Map<String, Object> connection) {
    Map<String, Object> all = new HashMap<>(connection);
    all.putAll(
        Map.of(
            "max.block.ms",
            2000,
            "request.timeout.ms",
            2000,
            "delivery.timeout.ms",
            3000,
            "enable.idempotence",
            false));
    return new KafkaProducer<>(all, new ByteArraySerializer(), new ByteArraySerializer());
  }

  public void start() {
    loadNativeCompression();
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((dead, failure) -> endProcess(failure.toString()));
    thread.start();
  }

  /** The library loads its faster native code by itself only from the system class path. */
  private static void loadNativeCompression() {
    try {
      Native.load();
    } catch (RuntimeException | LinkageError e) {
      LOG.log(
          System.Logger.Level.INFO,
          "LZ4 runs in Java, since its native code cannot be loaded: " + e.getMessage());
    }
  }

  /** Whether a failed stream would still be replaced. It holds without a broker too. */
  public boolean isAlive() {
    return thread.getState() != Thread.State.TERMINATED;
  }

  /** Whether the stream runs and the broker answers. Waits for the broker. */
  public boolean isReady() {
    Running now = running;
    if (now == null || !now.streams().state().isRunningOrRebalancing()) {
      return false;
    }
    try {
      now.clients()
          .admin()
          .orElseThrow()
          .listTopics(new ListTopicsOptions().timeoutMs(BROKER_ANSWER_MS))
          .names()
          .get(BROKER_ANSWER_MS, TimeUnit.MILLISECONDS);
      return true;
    } catch (ExecutionException | TimeoutException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void keepRunning() {
    try {
      while (!stopping) {
        long startNs = System.nanoTime();
        try {
          runOne();
        } catch (KafkaException e) {
          LOG.log(
              System.Logger.Level.WARNING,
              "The stream cannot be made, and is tried again: " + e.getMessage());
        }
        Thread.sleep(
            Math.max(0, RETRY_MS - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs)));
      }
    } catch (InterruptedException e) {
      endProcess("the stream's runner was interrupted");
    }
  }

  private void runOne() throws InterruptedException {
    AdaptiveClients clients = new AdaptiveClients(skipper, awaited);
    KafkaStreams streams = new KafkaStreams(topology, settings, clients);
    streams.setUncaughtExceptionHandler(
        failure -> StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.SHUTDOWN_CLIENT);
    running = new Running(streams, clients);
    try (KafkaStreamsMetrics metrics = new KafkaStreamsMetrics(streams)) {
      metrics.bindTo(meters);
      // Starting waits for the broker, and the clock may be set meanwhile.
      Future<?> started = inOwnThread("stream start", streams::start);
      Optional<String> reason = Optional.empty();
      long stepMs = 0;
      while (!stopping && reason.isEmpty()) {
        Thread.sleep(WATCH_MS);
        stepMs = steps.takeStepMs();
        reason = reasonToReplace(streams, clients, started, stepMs);
      }
      reason.ifPresent(
          why -> {
            LOG.log(System.Logger.Level.WARNING, "The stream is replaced, because " + why);
            meters.counter("sorami.stream.replacements").increment();
          });
      running = null;
      end(streams, clients, stepMs < 0 ? FORCED_CLOSE_AFTER_STEP : FORCED_CLOSE);
    }
  }

  private static Optional<String> reasonToReplace(
      KafkaStreams streams, AdaptiveClients clients, Future<?> started, long stepMs) {
    if (stepMs != 0) {
      return Optional.of("the clock was set by " + stepMs / 1000 + " s");
    }
    if (started.isDone() && !streams.state().isRunningOrRebalancing()) {
      return Optional.of("it has failed");
    }
    return clients.sinceLastPoll().compareTo(STUCK) > 0
        ? Optional.of("it has stopped reading")
        : Optional.empty();
  }

  private static void end(KafkaStreams streams, AdaptiveClients clients, Duration patience)
      throws InterruptedException {
    Future<?> closed = inOwnThread("stream close", streams::close);
    long startNs = System.nanoTime();
    Thread.sleep(WATCH_MS);
    // Once only: a wake-up that finds a commit fails it.
    if (clients.sinceLastPoll().toMillis() >= WATCH_MS) {
      clients.wakeUp();
    }
    while (!closed.isDone()) {
      Thread.sleep(WATCH_MS / 4);
      Duration waited = Duration.ofNanos(System.nanoTime() - startNs);
      if (waited.compareTo(patience) > 0) {
        endProcess("a failed stream does not stop");
      } else if (waited.compareTo(CLEAN_CLOSE) > 0) {
        clients.abort();
        Thread.sleep(RETRY_MS);
      }
    }
  }

  private static Future<?> inOwnThread(String name, Runnable work) {
    FutureTask<?> task = new FutureTask<>(work, true);
    Thread own = new Thread(task, name);
    own.setDaemon(true);
    own.start();
    return task;
  }

  private static void endProcess(String reason) {
    LOG.log(
        System.Logger.Level.ERROR, "Ending the process, so that it is started again: " + reason);
    Runtime.getRuntime().halt(1);
  }

  @Override
  public void close() {
    stopping = true;
    try {
      thread.join(2 * CLEAN_CLOSE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
