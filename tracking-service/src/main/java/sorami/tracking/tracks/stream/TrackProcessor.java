package sorami.tracking.tracks.stream;

import static java.util.Objects.requireNonNull;
import static sorami.tracking.tracks.stream.TrackingTopology.ALERTS;
import static sorami.tracking.tracks.stream.TrackingTopology.HANDOVERS;
import static sorami.tracking.tracks.stream.TrackingTopology.HISTORY;
import static sorami.tracking.tracks.stream.TrackingTopology.PULSES;
import static sorami.tracking.tracks.stream.TrackingTopology.REGROUPED;
import static sorami.tracking.tracks.stream.TrackingTopology.TRACKS;

import com.google.protobuf.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import sorami.core.fix.Fixes;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.core.proto.Handover;
import sorami.core.proto.StationReport;
import sorami.core.proto.StoredTrack;
import sorami.core.proto.TrackState;
import sorami.core.streams.KeySlices;
import sorami.core.streams.Received;
import sorami.core.wire.Protos;
import sorami.core.wire.Topics;
import sorami.tracking.registry.Registry;
import sorami.tracking.tracks.alertrules.AlertBook;
import sorami.tracking.tracks.alertrules.AlertLimits;
import sorami.tracking.tracks.alertrules.AlertType;
import sorami.tracking.tracks.alertrules.Finding;
import sorami.tracking.tracks.alertrules.RouteFollowing;
import sorami.tracking.tracks.alertrules.Situation;
import sorami.tracking.tracks.alertrules.StationDownRule;
import sorami.tracking.tracks.fusion.Fusion;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * Keeps one partition's tracks: fuses each fix, and twice a second puts them to the alert rules.
 */
final class TrackProcessor extends ContextualProcessor<String, Received<Fix>, String, Message> {
  /** A share of the tracks is reviewed at each turn, so that no fix waits for all of them. */
  private static final long TURN_MS = 100;

  /** With more tracks than this, the rules may take long enough to keep fixes waiting. */
  private static final int CROWD = 500;

  /** A crowd is reviewed at every second turn at most, which is as often as its fixes come. */
  private static final long LEAST_REST_MS = 150;

  private static final long LONGEST_REST_MS = 1000;

  /** The first partition also keeps the stations' alerts, under a key that is no subject. */
  private static final String STATIONS = "stations";

  /** A track this young may only have begun because its handover was overdue. */
  private static final long STAND_IN_MS = 30_000;

  private final Environment environment;
  private final AlertLimits limits;
  private final Duration flightGap;
  private final Duration lostKept;
  private final Fusion fusion;
  private final HeldFixes held = new HeldFixes();

  private @Nullable TrackStore tracks;

  /** Each track as it was at the last review at which its position was confirmed. */
  private final Map<String, TrackState> reviewed = new HashMap<>();

  /** When this task last had reason to think that it is behind its input. */
  private long behindAtMs;

  private int partition;
  private int partitions;
  private long lastTurn;
  private long restUntilMs;
  private long longestWaitMs;

  TrackProcessor(
      Environment environment, AlertLimits limits, Duration flightGap, Duration lostKept) {
    this.environment = environment;
    this.limits = limits;
    this.flightGap = flightGap;
    this.lostKept = lostKept;
    this.fusion = new Fusion(flightGap);
  }

  @Override
  public void init(ProcessorContext<String, Message> context) {
    super.init(context);
    tracks = new TrackStore(context.getStateStore(TrackingTopology.TRACK_STORE));
    partition = context.taskId().partition();
    partitions = environment.partitions();
    environment.setFusing(partition, true);
    behindAtMs = context.currentSystemTimeMs();
    lastTurn = behindAtMs / TURN_MS;
    context.schedule(Duration.ofMillis(TURN_MS), PunctuationType.WALL_CLOCK_TIME, this::review);
    context.schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, this::pulse);
  }

  @Override
  public void close() {
    environment.setFusing(partition, false);
  }

  @Override
  public void process(Record<String, Received<Fix>> record) {
    String topic = context().recordMetadata().map(RecordMetadata::topic).orElse(Topics.FIXES);
    boolean sentOver = topic.equals(Topics.AIRCRAFT_FIXES);
    long nowMs = context().currentSystemTimeMs();
    Fix fix = record.value().value().orElse(null);
    if (fix == null) {
      Protos.parse(Handover.parser(), record.value().bytes())
          .map(Handover::getStored)
          .filter(stored -> sentOver && !stored.getTrack().getSubject().isEmpty())
          .ifPresentOrElse(
              stored -> adopt(stored, nowMs),
              () -> environment.setAside(topic, record.value().bytes()));
      return;
    }
    Registry registry = environment.registry();
    String subject = Homes.subject(registry, fix, nowMs);
    String home = Homes.key(registry, subject);
    if (!sentOver && !isHere(home)) {
      REGROUPED.send(context(), home, fix, record.timestamp());
      return;
    }
    if (nowMs - record.timestamp() > limits.liveWindow().toMillis() / 2) {
      behindAtMs = nowMs;
    }
    longestWaitMs = Math.max(longestWaitMs, nowMs - record.timestamp());
    if (Fixes.isFuture(fix.getTimeMs(), nowMs)) {
      return;
    }
    if (awaitsHandover(subject, home, nowMs)) {
      held.hold(subject, new HeldFixes.Held(fix, record.timestamp()), nowMs);
    } else {
      fuse(subject, fix, record.timestamp(), nowMs);
    }
  }

  private boolean awaitsHandover(String subject, String home, long nowMs) {
    return !tracks().get(subject).hasTrack()
        && (held.holds(subject)
            || environment
                .shown(subject)
                .filter(track -> !Tracks.isSilent(track, nowMs, flightGap))
                .filter(
                    track -> environment.registry().isCurrent(track, Instant.ofEpochMilli(nowMs)))
                .filter(track -> track.getPartition() != partition || !isHere(home))
                .isPresent());
  }

  private void release(String subject, long nowMs) {
    String home = Homes.key(environment.registry(), subject);
    for (HeldFixes.Held one : held.release(subject)) {
      if (tracks().get(subject).hasTrack() || isHere(home)) {
        fuse(subject, one.fix(), one.arrivedMs(), nowMs);
      } else {
        REGROUPED.send(context(), home, one.fix(), one.arrivedMs());
      }
    }
  }

  private void fuse(String subject, Fix fix, long arrivedMs, long nowMs) {
    if (predatesStepBack(tracks().get(subject), nowMs)) {
      end(subject, nowMs);
    }
    StoredTrack stored = tracks().get(subject);
    Fusion.Surroundings around =
        new Fusion.Surroundings(
            Fusion.Surroundings.sureMslM(environment.ground(LatLon.of(fix.getPosition()))),
            environment.isOutOfRange(fix));
    fusion
        .advance(subject, stored.hasTrack() ? stored.getTrack() : null, fix, around)
        .ifPresent(
            step -> {
              TrackState track =
                  followRoute(arrived(stored.getTrack(), step.track(), fix, arrivedMs));
              tracks()
                  .put(
                      subject,
                      stored.toBuilder().setTrack(track).setPublishedAtMs(nowMs).build(),
                      nowMs);
              publish(track, nowMs);
              step.marks()
                  .forEach(mark -> HISTORY.send(context(), mark.getTransmitter(), mark, nowMs));
              if (track.getFlightStartMs() != stored.getTrack().getFlightStartMs()) {
                HISTORY.send(
                    context(),
                    fix.getTransmitter(),
                    fix.toBuilder().setOpensTrack(true).build(),
                    nowMs);
              }
            });
  }

  private boolean isHere(String home) {
    return KeySlices.partition(home, partitions) == partition;
  }

  private void publish(TrackState track, long nowMs) {
    TrackState published = Tracks.published(track).setPartition(partition).build();
    environment.show(published);
    TRACKS.send(context(), track.getSubject(), published, nowMs);
  }

  /** Takes over a track whose home has moved, so that it keeps its ID and its alerts. */
  private void adopt(StoredTrack handed, long nowMs) {
    TrackState track = handed.getTrack();
    StoredTrack own = tracks().get(track.getSubject());
    long ownStartMs = own.getTrack().getFlightStartMs();
    if (ownStartMs == track.getFlightStartMs()) {
      return;
    }
    if (!own.hasTrack()
        || (ownStartMs > track.getFlightStartMs() && nowMs - ownStartMs < STAND_IN_MS)) {
      end(track.getSubject(), nowMs);
      tracks().put(track.getSubject(), handed, nowMs);
      release(track.getSubject(), nowMs);
    } else {
      clearAlerts(handed, nowMs);
    }
  }

  /** A fix that moved the track on, or only strayed, shows that the link is there. */
  private TrackState arrived(TrackState was, TrackState is, Fix fix, long atMs) {
    boolean heard = is.getTimeMs() != was.getTimeMs() || (is.hasStray() && !was.hasStray());
    long latestMs = fix.getTimeMs() + limits.liveWindow().toMillis();
    return heard ? is.toBuilder().setArrivedMs(Math.min(atMs, latestMs)).build() : is;
  }

  private TrackState followRoute(TrackState track) {
    return environment
        .registry()
        .plannedRoute(track.getSubject())
        .map(
            route ->
                track.toBuilder()
                    .setRouteLeg(route.leg(track.getRouteLeg(), Tracks.point(track)))
                    .setProgress(RouteFollowing.progress(track, route))
                    .build())
        .orElse(track);
  }

  private void review(long nowMs) {
    held.overdue(nowMs).forEach(subject -> release(subject, nowMs));
    boolean steady =
        nowMs - behindAtMs > limits.liveWindow().toMillis() && environment.isFeedSteady(nowMs);
    if (tracks().size() <= CROWD) {
      long turn = nowMs / TURN_MS;
      for (long due = Math.min(TrackStore.SHARES, Math.abs(turn - lastTurn)); due > 0; due--) {
        reviewShare(turn - due + 1, steady, nowMs);
      }
      lastTurn = turn;
    } else if (nowMs >= restUntilMs || restUntilMs - nowMs > LONGEST_REST_MS) {
      // Kafka Streams would run late turns back to back, with hardly a fix between them.
      long startNs = System.nanoTime();
      reviewShare(++lastTurn, steady, nowMs);
      long tookMs = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs);
      restUntilMs =
          nowMs
              + Math.max(
                  LEAST_REST_MS,
                  Math.min(LONGEST_REST_MS, 2 * tookMs * environment.partitionsFused()));
    }
    if (partition == 0) {
      List<Finding> down =
          environment.registry().stations().stream()
              .flatMap(
                  station ->
                      environment.heartbeat(station.id()).stream()
                          .flatMap(last -> StationDownRule.check(station, last, steady, nowMs)))
              .toList();
      StoredTrack stored = tracks().get(STATIONS);
      tracks().put(STATIONS, weigh(stored, STATIONS, down, nowMs), nowMs);
    }
  }

  private void reviewShare(long turn, boolean steady, long nowMs) {
    for (String subject : tracks().keys(Math.floorMod(turn, TrackStore.SHARES))) {
      try {
        if (!subject.equals(STATIONS)) {
          reviewTrack(subject, tracks().get(subject), steady, nowMs);
        }
      } catch (KafkaException e) {
        throw e;
      } catch (RuntimeException e) {
        environment.noteFailedReview(e);
      }
    }
  }

  private void reviewTrack(String subject, StoredTrack stored, boolean steady, long nowMs) {
    TrackState track = stored.getTrack();
    Registry registry = environment.registry();
    boolean sought = Tracks.isSought(track);
    if (Tracks.isSilent(track, nowMs, sought ? lostKept : flightGap)
        || predatesStepBack(stored, nowMs)
        || !registry.isCurrent(track, Instant.ofEpochMilli(nowMs))) {
      end(subject, nowMs);
      return;
    }
    String home = Homes.key(registry, subject);
    if (!isHere(home)) {
      HANDOVERS.send(context(), home, Handover.newBuilder().setStored(stored).build(), nowMs);
      forget(subject);
      return;
    }
    LatLon at = Tracks.point(track);
    TrackState last = Tracks.isConfirmed(track) ? reviewed.put(subject, track) : null;
    // There is no telling the path to a jump that fusion came to believe, or to another flight.
    boolean joined =
        last != null
            && last.getFlightStartMs() == track.getFlightStartMs()
            && track.getJumpedMs() <= last.getTimeMs();
    Situation situation =
        new Situation(
            track,
            joined ? requireNonNull(last) : track,
            registry,
            environment.traffic(nowMs),
            environment.ground(at),
            steady,
            limits,
            nowMs);
    StoredTrack next = weigh(stored, subject, AlertType.checkAll(situation), nowMs);
    // A replica that starts reads only the last minutes of the topic.
    if (sought && Math.abs(nowMs - stored.getPublishedAtMs()) > AlertBook.REPEAT.toMillis()) {
      publish(track, nowMs);
      next = next.toBuilder().setPublishedAtMs(nowMs).build();
    }
    tracks().put(subject, next, nowMs);
  }

  /** Whether the clock has been set back so far that an old track would pass for a live one. */
  private boolean predatesStepBack(StoredTrack stored, long nowMs) {
    return Fixes.isFuture(stored.getPublishedAtMs(), nowMs)
        && nowMs - Tracks.heardMs(stored.getTrack()) <= limits.liveWindow().toMillis();
  }

  private void end(String subject, long nowMs) {
    clearAlerts(tracks().get(subject), nowMs);
    forget(subject);
  }

  private void clearAlerts(StoredTrack stored, long nowMs) {
    AlertBook.close(stored.getConditionsList(), nowMs)
        .forEach(alert -> ALERTS.send(context(), alert.getId(), alert, nowMs));
  }

  private void forget(String subject) {
    tracks().remove(subject);
    reviewed.remove(subject);
  }

  /** Tells every replica that this partition's rules run, and how long its fixes have waited. */
  private void pulse(long nowMs) {
    StationReport pulse =
        StationReport.newBuilder()
            .setAtMs(nowMs)
            .setWaitMs(longestWaitMs)
            .setOfFusion(true)
            .build();
    PULSES.send(context(), "/fusion/" + partition, pulse, nowMs);
    longestWaitMs = 0;
    partitions = environment.partitions();
  }

  private StoredTrack weigh(StoredTrack stored, String key, List<Finding> findings, long nowMs) {
    if (findings.isEmpty() && stored.getConditionsCount() == 0) {
      return stored;
    }
    String scope = stored.hasTrack() ? key + "/" + stored.getTrack().getFlightStartMs() : key;
    AlertBook.Turn turn = AlertBook.review(scope, stored.getConditionsList(), findings, nowMs);
    turn.published().forEach(alert -> ALERTS.send(context(), alert.getId(), alert, nowMs));
    return turn.conditions().equals(stored.getConditionsList())
        ? stored
        : stored.toBuilder().clearConditions().addAllConditions(turn.conditions()).build();
  }

  private TrackStore tracks() {
    return requireNonNull(tracks);
  }
}
