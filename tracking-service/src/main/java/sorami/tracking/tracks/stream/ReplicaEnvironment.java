package sorami.tracking.tracks.stream;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.core.proto.StationReport;
import sorami.core.proto.TrackState;
import sorami.core.wire.Topics;
import sorami.maps.ground.Ground;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.errors.Failures;
import sorami.tracking.support.kafka.KafkaClients;
import sorami.tracking.support.kafka.UnreadableRecords;
import sorami.tracking.tracks.alertrules.AlertLimits;
import sorami.tracking.tracks.alertrules.Traffic;
import sorami.tracking.tracks.heartbeats.RadioRange;
import sorami.tracking.tracks.heartbeats.StationMonitor;
import sorami.tracking.tracks.picture.LivePicture;
import sorami.tracking.tracks.terrain.KnownGround;

/** The running service's environment. */
@Singleton
class ReplicaEnvironment implements Environment {
  /** The tasks of one replica share one index for a round of reviews. */
  private static final long TRAFFIC_KEPT_MS = 450;

  /** With more tracks than this, a round takes twice as long. */
  private static final int CROWD = 2000;

  private static final int LOGGED_EVERY = 1000;
  private static final Logger LOG = Logger.getLogger(ReplicaEnvironment.class);

  private final Counter failedReviews;
  private final RegistryStore store;
  private final LivePicture picture;
  private final StationMonitor stations;
  private final UnreadableRecords unreadable;
  private final AlertLimits limits;
  private final RadioRange range;
  private final KnownGround ground;
  private final KafkaClients kafka;
  private final Counter fused;
  private @Nullable Traffic traffic;
  private long trafficAtMs;

  ReplicaEnvironment(
      RegistryStore store,
      LivePicture picture,
      StationMonitor stations,
      UnreadableRecords unreadable,
      KafkaClients kafka,
      KnownGround ground,
      Configuration config,
      MeterRegistry meters) {
    this.failedReviews = meters.counter("sorami.alerts.failed.reviews");
    this.ground = ground;
    this.kafka = kafka;
    this.fused = meters.counter("sorami.fusion.tracks");
    this.store = store;
    this.picture = picture;
    this.stations = stations;
    this.unreadable = unreadable;
    this.limits = AlertLimits.of(config);
    this.range = new RadioRange(config.alerts());
  }

  @Override
  public Registry registry() {
    return store.current();
  }

  @Override
  public synchronized Traffic traffic(long nowMs) {
    long keptMs = TRAFFIC_KEPT_MS * (picture.tracks().size() > CROWD ? 2 : 1);
    if (traffic == null || Math.abs(nowMs - trafficAtMs) > keptMs) {
      traffic = new Traffic(picture.tracks(), registry(), limits, nowMs);
      trafficAtMs = nowMs;
    }
    return traffic;
  }

  @Override
  public int partitions() {
    return kafka.producer().partitionsFor(Topics.AIRCRAFT_FIXES).size();
  }

  @Override
  public void setFusing(int partition, boolean fusing) {
    picture.setFusing(partition, fusing);
  }

  @Override
  public int partitionsFused() {
    return picture.partitionsFused();
  }

  @Override
  public void show(TrackState track) {
    fused.increment();
    picture.show(track);
  }

  @Override
  public Optional<TrackState> shown(String subject) {
    return picture.track(subject);
  }

  @Override
  public Optional<Ground> ground(LatLon at) {
    return ground.terrain().under(at);
  }

  @Override
  public boolean isOutOfRange(Fix fix) {
    return registry()
        .station(fix.getHearing().getStation())
        .map(
            station ->
                RadioRange.statedPlace(station, fix).orElseGet(() -> stations.position(station)))
        .filter(place -> !range.reaches(place, fix))
        .isPresent();
  }

  @Override
  public Optional<StationReport> heartbeat(String station) {
    return stations.heartbeat(station);
  }

  @Override
  public boolean isFeedSteady(long nowMs) {
    return stations.ingest().areSteady(nowMs, limits.liveWindow());
  }

  @Override
  public void setAside(String topic, byte @Nullable [] value) {
    unreadable.setAside(topic, value);
  }

  @Override
  public void noteFailedReview(RuntimeException failure) {
    failedReviews.increment();
    if (failedReviews.count() % LOGGED_EVERY == 1) {
      LOG.error("The alert rules failed on a track: " + Failures.describe(failure));
    }
  }
}
