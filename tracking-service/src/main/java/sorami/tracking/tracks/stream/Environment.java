package sorami.tracking.tracks.stream;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.core.proto.StationReport;
import sorami.core.proto.TrackState;
import sorami.maps.ground.Ground;
import sorami.tracking.registry.Registry;
import sorami.tracking.tracks.alertrules.Traffic;

/** What the processors need from the rest of this replica. */
interface Environment {
  Registry registry();

  /** All tracks, including those that other tasks and replicas fuse. */
  Traffic traffic(long nowMs);

  /** How many partitions the tracks are divided among. */
  int partitions();

  /** Says that this replica has begun or ceased to fuse a partition. */
  void setFusing(int partition, boolean fusing);

  int partitionsFused();

  /** Takes a track for this replica's viewers, ahead of its way through Kafka to the others. */
  void show(TrackState track);

  /** A subject's track as viewers have it, wherever it is fused. */
  Optional<TrackState> shown(String subject);

  Optional<Ground> ground(LatLon at);

  boolean isOutOfRange(Fix fix);

  Optional<StationReport> heartbeat(String station);

  boolean isFeedSteady(long nowMs);

  /** Takes a record that cannot be read. */
  void setAside(String topic, byte @Nullable [] value);

  /** The rules failed on one track. The others are still reviewed. */
  void noteFailedReview(RuntimeException failure);
}
