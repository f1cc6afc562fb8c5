package sorami.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import sorami.core.proto.Heartbeat;
import sorami.edge.decode.Settings;
import sorami.edge.input.Feed;
import sorami.edge.spool.Spool;
import sorami.edge.spool.StationClock;
import sorami.edge.spool.SystemClock;
import sorami.edge.station.Format;
import sorami.edge.station.Tally;
import sorami.edge.uplink.Forwarder;

/** The edge agent's own parts in the test's process, where its clock can be set wrong. */
public final class InProcessAgent implements StationClock, AutoCloseable {
  public final AtomicLong skewMs = new AtomicLong();

  private final SystemClock real = new SystemClock();
  private final Duration earlier;
  private final Spool spool;
  private final Forwarder forwarder;
  private final AtomicBoolean ended = new AtomicBoolean();
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private Future<?> running;

  public InProcessAgent(Path stationFile) throws IOException {
    this(stationFile, Duration.ZERO);
    running =
        thread.submit(
            () -> {
              forwarder.run(Heartbeat::newBuilder, ended::get, true);
              return null;
            });
  }

  private InProcessAgent(Path stationFile, Duration earlier) throws IOException {
    this.earlier = earlier;
    spool = new Spool(Path.of(stationFile + ".spool"), 1 << 20, this, System.err::println);
    forwarder = new Forwarder(stationFile, spool, this, System.err::println);
  }

  /** Leaves in the spool what an agent with no link heard a while ago. */
  public static void spoolEarlier(Path stationFile, Duration earlier, byte[] frames)
      throws IOException {
    try (InProcessAgent agent = new InProcessAgent(stationFile, earlier)) {
      agent.hear(frames);
    }
  }

  public void hear(byte[] frames) throws IOException {
    Settings settings =
        new Settings(
            "station",
            Clock.fixed(Instant.ofEpochMilli(wallMs()), ZoneOffset.UTC),
            ZoneOffset.UTC,
            null,
            null);
    Format.FRAME
        .decoder(settings)
        .decode(
            Feed.live(new ByteArrayInputStream(frames)),
            new Tally(forwarder::submit, System.err::println));
  }

  @Override
  public long wallMs() {
    return real.wallMs() + skewMs.get() - earlier.toMillis();
  }

  @Override
  public long monotonicMs() {
    return real.monotonicMs() - earlier.toMillis();
  }

  @Override
  public String bootId() {
    return "test";
  }

  @Override
  public void close() throws IOException {
    ended.set(true);
    if (running != null) {
      assertThat(running).succeedsWithin(Duration.ofMinutes(1));
    }
    thread.shutdown();
    forwarder.close();
    spool.close();
  }
}
