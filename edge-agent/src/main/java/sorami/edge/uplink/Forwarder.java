package sorami.edge.uplink;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import sorami.core.aircraft.Transmitters;
import sorami.core.clock.FadingRate;
import sorami.core.proto.Heartbeat;
import sorami.core.proto.Reception;
import sorami.core.proto.Uplink;
import sorami.core.wire.Batches;
import sorami.core.wire.Topics;
import sorami.edge.spool.Spool;
import sorami.edge.spool.StationClock;

/** Stores each reception and forwards it: live ones at once, and the backlog as the link allows. */
public final class Forwarder implements AutoCloseable {
  private static final long HEARTBEAT_MS = 2000;
  private static final long SYNC_MS = 500;
  private static final int MOST_WAITING_LIVE = 20_000;

  /** A burst that has waited this long for the sender is backlog. */
  private static final long LIVE_WAIT_MS = 10_000;

  /**
   * Below this many bursts a second each goes at once. Above it they are gathered, for longer as
   * they grow.
   */
  private static final int BUSY_PER_S = 100;

  private static final int PER_S_FOR_EACH_MS = 70;
  private static final int MOST_GATHER_MS = 30;

  private record Live(Spool.Entry entry, long addedAtMs) {}

  private final String station;
  private final Spool spool;
  private final StationClock clock;
  private final BrokerLink link;
  private final BlockingQueue<Live> live = new ArrayBlockingQueue<>(MOST_WAITING_LIVE);
  private final Deque<Spool.Entry> backlog = new ArrayDeque<>();
  private final BacklogPace pace = new BacklogPace();
  private final FadingRate sentLive = new FadingRate();
  private final ScheduledExecutorService syncer = Executors.newSingleThreadScheduledExecutor();
  private final AtomicInteger unanswered = new AtomicInteger();
  private long backlogSoughtAtMs;

  public Forwarder(Path stationFile, Spool spool, StationClock clock, Consumer<String> messages)
      throws IOException {
    this.station = StationFiles.read(stationFile).id();
    this.spool = spool;
    this.clock = clock;
    this.link = new BrokerLink(stationFile, clock, spool.time(), messages);
  }

  /** Takes a reception from any thread. One from a file waits for room in the spool. */
  public void submit(Reception reception) {
    long ageMs = clock.wallMs() - reception.getHeardAtMs();
    boolean old = reception.getImported() || ageMs > LIVE_WAIT_MS;
    if (reception.getImported()) {
      try {
        spool.awaitRoom();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    Spool.Entry entry = spool.add(reception);
    if (old || !link.isUp() || !live.offer(new Live(entry, clock.monotonicMs()))) {
      spool.settle(entry, false);
    }
  }

  /**
   * Sends until the inputs have ended and the broker has acknowledged everything.
   *
   * @param giveUp whether to fail when the credentials are refused, rather than wait for new ones
   */
  public void run(
      Supplier<Heartbeat.Builder> heartbeat, BooleanSupplier inputsEnded, boolean giveUp)
      throws IOException, InterruptedException {
    Future<?> syncing =
        syncer.scheduleWithFixedDelay(spool::sync, SYNC_MS, SYNC_MS, TimeUnit.MILLISECONDS);
    long beatAtMs = clock.monotonicMs() - HEARTBEAT_MS;
    while (!(inputsEnded.getAsBoolean()
        && spool.depth() == 0
        && live.isEmpty()
        && unanswered.get() == 0)) {
      if (syncing.isDone()) {
        throw new IOException("the spool is no longer being synced; what was read stays in it");
      }
      if (giveUp && link.isShutOut()) {
        throw new IOException(link.trouble() + "; what was read stays in the spool");
      }
      // While the link is down, only heartbeats try it.
      if (clock.monotonicMs() - beatAtMs >= HEARTBEAT_MS) {
        beatAtMs = clock.monotonicMs();
        beat(heartbeat.get());
      }
      Live next = live.poll(backlog.isEmpty() || !link.isUp() ? 100 : 5, TimeUnit.MILLISECONDS);
      if (next != null) {
        sendLive(next);
      }
      spool.writeOut();
      sendBacklog();
    }
    syncing.cancel(false);
    if (link.isUp()) {
      beat(heartbeat.get());
      while (unanswered.get() > 0) {
        Thread.sleep(10);
      }
    }
  }

  private void beat(Heartbeat.Builder heartbeat) {
    heartbeat.setSpoolDepth(spool.depth()).setSpoolDropped(spool.dropped());
    Uplink.Builder uplink = Uplink.newBuilder().setHeartbeat(heartbeat);
    spool.time().skewMs().ifPresent(uplink::setKnownSkewMs);
    send(
        Topics.RECEPTIONS,
        Transmitters.ofStation(station),
        () -> uplink.setSentAtMs(clock.wallMs()).build(),
        acknowledged -> {});
  }

  private void sendLive(Live first) throws InterruptedException {
    long nowMs = clock.monotonicMs();
    double perS = sentLive.perS(nowMs);
    if (perS > BUSY_PER_S) {
      Thread.sleep(Math.min(MOST_GATHER_MS, (long) perS / PER_S_FOR_EACH_MS));
    }
    List<Live> gathered = new ArrayList<>(List.of(first));
    live.drainTo(gathered);
    sentLive.add(gathered.size());
    List<Spool.Entry> fresh = new ArrayList<>();
    for (Live next : gathered) {
      if (nowMs - next.addedAtMs() < LIVE_WAIT_MS) {
        fresh.add(next.entry());
      } else {
        spool.settle(next.entry(), false);
      }
    }
    send(Topics.RECEPTIONS, fresh, spool::settle);
  }

  /** Backlog waits until true time is known, which dating what an earlier boot heard needs. */
  private void sendBacklog() {
    if (!link.isUp() || !live.isEmpty() || spool.time().skewMs().isEmpty()) {
      return;
    }
    if (backlog.isEmpty() && clock.monotonicMs() - backlogSoughtAtMs > 100) {
      backlogSoughtAtMs = clock.monotonicMs();
      backlog.addAll(spool.takeBacklog());
    }
    long sentMs = clock.monotonicMs();
    List<Spool.Entry> allowed = new ArrayList<>();
    while (!backlog.isEmpty() && pace.tryTake(sentMs)) {
      allowed.add(backlog.remove());
    }
    send(
        Topics.BACKLOG,
        allowed,
        (entry, acknowledged) -> {
          pace.answered(clock.monotonicMs() - sentMs);
          spool.settle(entry, acknowledged);
        });
  }

  private void send(
      String topic, List<Spool.Entry> entries, BiConsumer<Spool.Entry, Boolean> done) {
    if (!entries.isEmpty()) {
      (link.isUp() ? link.divide(topic, entries, Spool.Entry::transmitter) : List.of(entries))
          .forEach(together -> sendTogether(topic, together, done));
    }
  }

  private void sendTogether(
      String topic, List<Spool.Entry> entries, BiConsumer<Spool.Entry, Boolean> done) {
    Consumer<Boolean> all =
        acknowledged -> entries.forEach(entry -> done.accept(entry, acknowledged));
    if (!link.isUp()) {
      all.accept(false);
      return;
    }
    Optional<Uplink> record =
        entries.size() > Batches.MOST_RECEPTIONS ? Optional.empty() : asOne(spool.uplinks(entries));
    if (record.isPresent()) {
      send(topic, entries.get(0).transmitter(), record::get, all);
    } else {
      sendTogether(topic, entries.subList(0, entries.size() / 2), done);
      sendTogether(topic, entries.subList(entries.size() / 2, entries.size()), done);
    }
  }

  private static Optional<Uplink> asOne(List<Uplink> uplinks) {
    Uplink first = uplinks.get(0);
    return uplinks.size() == 1
        ? Optional.of(first)
        : Batches.pack(uplinks.stream().map(Uplink::getReception).toList())
            .map(batch -> first.toBuilder().setBatch(batch).build());
  }

  private void send(String topic, String key, Supplier<Uplink> uplink, Consumer<Boolean> done) {
    unanswered.incrementAndGet();
    link.send(topic, key, uplink, done.andThen(acknowledged -> unanswered.decrementAndGet()));
  }

  @Override
  public void close() {
    syncer.shutdown();
    link.close();
  }
}
