package sorami.tracking.tracks.picture;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.health.api.HealthGroup;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import sorami.core.fix.Fixes;
import sorami.core.proto.TrackState;
import sorami.core.wire.Protos;
import sorami.core.wire.Topics;
import sorami.tracking.support.clock.ClockStep;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.kafka.KafkaClients;
import sorami.tracking.support.kafka.TopicFollower;
import sorami.tracking.support.kafka.UnreadableRecords;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.fusion.Tracks;

/** Every current track, as this replica has fused it or read it from the tracks topic. */
@Readiness
@HealthGroup("serving")
@Default
@Singleton
public class LivePicture implements HealthCheck {
  private static final long EXPIRY_EVERY_MS = 5000;
  private static final Duration WAIT = Duration.ofMillis(500);

  private final Map<String, TrackState> tracks = new ConcurrentHashMap<>();
  private final Set<String> changed = new HashSet<>();
  private final Set<Integer> fusing = ConcurrentHashMap.newKeySet();
  private final TopicFollower present;

  /** At the start, the tracks that are no longer sent are read beside the present. */
  private final TopicFollower past;

  private final PastTracks gathered = new PastTracks();
  private volatile boolean hasPast;
  private volatile long waitMs;
  private final Clock clock;
  private final Duration keep;
  private final Duration lostKept;
  private final Duration liveWindow;
  private final UnreadableRecords unreadable;
  private long expiredAtMs;

  LivePicture(
      KafkaClients kafka,
      Configuration config,
      Clock clock,
      UnreadableRecords unreadable,
      MeterRegistry meters) {
    this.lostKept = config.lostKept();
    this.liveWindow = config.liveWindow();
    this.clock = clock;
    this.keep = config.flightGap();
    this.present =
        TopicFollower.fromNow(kafka, Topics.TRACKS).stayingCurrent(clock).leavingOut(fusing);
    this.past = new TopicFollower(kafka, Topics.TRACKS, clock.instant().minus(keep));
    this.unreadable = unreadable;
    meters.gauge("sorami.tracks", tracks, Map::size);
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("tracks follower", this::follow);
    workers.once("past tracks reader", this::readPast);
  }

  /** After a step back, a track that fell silent before it could pass for a live one. */
  void forgetMisdated(@Observes @Priority(1) ClockStep step) {
    if (step.by().isNegative()) {
      long liveFromMs = clock.millis() - liveWindow.toMillis();
      tracks.values().removeIf(track -> Tracks.heardMs(track) >= liveFromMs);
    }
  }

  @Override
  public HealthCheckResponse call() {
    return HealthCheckResponse.named("Live picture")
        .status(hasPast && present.isCaughtUp())
        .build();
  }

  /** Takes a track that this replica has fused. */
  public void show(TrackState track) {
    tracks.merge(track.getSubject(), track, this::later);
    announce(List.of(track));
  }

  /** The tracks of a partition that this replica fuses need not be read back. */
  public void setFusing(int partition, boolean here) {
    if (here) {
      fusing.add(partition);
    } else {
      fusing.remove(partition);
    }
  }

  public int partitionsFused() {
    return fusing.size();
  }

  /** Whether no other replica fuses anything, and so none waits for this one's tracks. */
  public boolean fusesAll() {
    return present.leavesOutAll();
  }

  public Collection<TrackState> tracks() {
    return tracks.values();
  }

  public Optional<TrackState> track(String subject) {
    return Optional.ofNullable(tracks.get(subject));
  }

  /** The subjects that have changed since the last call. If none has, waits a while for one. */
  @SuppressWarnings("WaitNotInLoop") // Waking early with nothing is harmless.
  public List<String> takeChanged(Duration wait) throws InterruptedException {
    synchronized (changed) {
      if (changed.isEmpty()) {
        changed.wait(wait.toMillis());
      }
      List<String> subjects = List.copyOf(changed);
      changed.clear();
      return subjects;
    }
  }

  /** How long the latest tracks had waited for this replica to read them. */
  public long waitMs() {
    return waitMs;
  }

  private void readPast() {
    while (!past.isCaughtUp()) {
      past.poll(
          WAIT,
          record ->
              parse(record)
                  .ifPresent(track -> gathered.add(record.partition(), record.timestamp(), track)));
    }
    past.close();
    List<TrackState> all = gathered.take(clock.millis());
    all.forEach(track -> tracks.putIfAbsent(track.getSubject(), track));
    announce(all);
    hasPast = true;
  }

  private static Optional<TrackState> parse(ConsumerRecord<String, byte[]> record) {
    return Protos.parse(TrackState.parser(), record.value())
        .filter(track -> track.getSubject().equals(record.key()));
  }

  /** After a restart, fusion may publish again what it had already published. */
  private TrackState later(TrackState old, TrackState next) {
    return next.getTimeMs() < old.getTimeMs() && !Fixes.isFuture(old.getTimeMs(), clock.millis())
        ? old
        : next;
  }

  private void announce(List<TrackState> news) {
    synchronized (changed) {
      news.forEach(track -> changed.add(track.getSubject()));
      changed.notifyAll();
    }
  }

  private void follow() {
    List<TrackState> news = new ArrayList<>();
    LongStream.Builder stamps = LongStream.builder();
    present.poll(
        WAIT,
        record ->
            parse(record)
                .ifPresentOrElse(
                    track -> {
                      tracks.merge(track.getSubject(), track, this::later);
                      news.add(track);
                      stamps.add(record.timestamp());
                    },
                    () -> unreadable.setAside(Topics.TRACKS, record.value())));
    announce(news);
    long nowMs = clock.millis();
    waitMs = Math.max(0, nowMs - stamps.build().min().orElse(nowMs));
    if (Math.abs(nowMs - expiredAtMs) > EXPIRY_EVERY_MS) {
      tracks
          .values()
          .removeIf(
              track -> Tracks.isSilent(track, nowMs, Tracks.isSought(track) ? lostKept : keep));
      expiredAtMs = nowMs;
    }
  }
}
