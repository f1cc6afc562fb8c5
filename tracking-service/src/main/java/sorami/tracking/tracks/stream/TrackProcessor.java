package sorami.tracking.tracks.stream;

import static java.util.Objects.requireNonNull;
import static sorami.tracking.tracks.stream.TrackingTopology.ALERTS;
import static sorami.tracking.tracks.stream.TrackingTopology.HISTORY;
import static sorami.tracking.tracks.stream.TrackingTopology.PULSES;
import static sorami.tracking.tracks.stream.TrackingTopology.TRACKS;

import com.google.protobuf.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import sorami.core.fix.Fixes;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.core.proto.StationReport;
import sorami.core.proto.StoredTrack;
import sorami.core.proto.TrackState;
import sorami.core.streams.Received;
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

  private static final int TURNS = 5;

  /** The first partition also keeps the stations' alerts, under a key that is no subject. */
  private static final String STATIONS = "stations";

  private final Environment environment;
  private final AlertLimits limits;
  private final Duration flightGap;
  private final Duration lostKept;
  private final Fusion fusion;

  private @Nullable TrackStore tracks;

  /** Each track as it was at the last review at which its position was confirmed. */
  private final Map<String, TrackState> reviewed = new HashMap<>();

  /** When this task last had reason to think that it is behind its input. */
  private long behindAtMs;

  private long lastTurn;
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
    behindAtMs = context.currentSystemTimeMs();
    lastTurn = behindAtMs / TURN_MS;
    context.schedule(Duration.ofMillis(TURN_MS), PunctuationType.WALL_CLOCK_TIME, this::review);
    context.schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, this::pulse);
  }

  @Override
  public void process(Record<String, Received<Fix>> record) {
    String subject = record.key();
    Fix fix = record.value().value().orElse(null);
    if (subject == null || fix == null) {
      environment.setAside(Topics.AIRCRAFT_FIXES, record.value().bytes());
      return;
    }
    long nowMs = context().currentSystemTimeMs();
    if (nowMs - record.timestamp() > limits.liveWindow().toMillis() / 2) {
      behindAtMs = nowMs;
    }
    longestWaitMs = Math.max(longestWaitMs, nowMs - record.timestamp());
    if (Fixes.isFuture(fix.getTimeMs(), nowMs)) {
      return;
    }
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
                  followRoute(arrived(stored.getTrack(), step.track(), fix, record.timestamp()));
              tracks()
                  .put(
                      subject,
                      stored.toBuilder().setTrack(track).setPublishedAtMs(nowMs).build(),
                      nowMs);
              TRACKS.send(context(), subject, Tracks.published(track), nowMs);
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
    boolean steady =
        nowMs - behindAtMs > limits.liveWindow().toMillis() && environment.isFeedSteady(nowMs);
    long turn = nowMs / TURN_MS;
    long turnsDue = Math.abs(turn - lastTurn);
    lastTurn = turn;
    for (String subject : tracks().keys()) {
      if (!subject.equals(STATIONS) && Math.floorMod(turn - subject.hashCode(), TURNS) < turnsDue) {
        try {
          reviewTrack(subject, tracks().get(subject), steady, nowMs);
        } catch (KafkaException e) {
          throw e;
        } catch (RuntimeException e) {
          environment.noteFailedReview(e);
        }
      }
    }
    if (context().taskId().partition() == 0) {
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
      TRACKS.send(context(), subject, Tracks.published(track), nowMs);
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
    AlertBook.close(tracks().get(subject).getConditionsList(), nowMs)
        .forEach(alert -> ALERTS.send(context(), alert.getId(), alert, nowMs));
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
    PULSES.send(context(), "/fusion/" + context().taskId().partition(), pulse, nowMs);
    longestWaitMs = 0;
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
