package sorami.tracking.tracks.picture;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import sorami.core.fix.Fixes;
import sorami.core.proto.TrackState;

/**
 * The last state of each track, gathered from the topic at the start. Whatever was written before
 * the clock was set back is left out, since some of it is dated as if it were from now.
 */
final class PastTracks {
  private static final class Partition {
    final Map<String, TrackState> tracks = new HashMap<>();
    long lastStampMs;
  }

  private final Map<Integer, Partition> partitions = new HashMap<>();

  void add(int partition, long stampMs, TrackState track) {
    Partition known = partitions.computeIfAbsent(partition, number -> new Partition());
    if (Fixes.isFuture(known.lastStampMs, stampMs)) {
      known.tracks.clear();
    }
    known.lastStampMs = stampMs;
    known.tracks.put(track.getSubject(), track);
  }

  /** Hands them over, and keeps none. */
  List<TrackState> take(long nowMs) {
    List<TrackState> all =
        partitions.values().stream()
            .filter(partition -> !Fixes.isFuture(partition.lastStampMs, nowMs))
            .flatMap(partition -> partition.tracks.values().stream())
            // One that was handed over is in two.
            .collect(
                Collectors.toMap(
                    TrackState::getSubject,
                    track -> track,
                    BinaryOperator.maxBy(Comparator.comparingLong(TrackState::getTimeMs))))
            .values()
            .stream()
            .toList();
    partitions.clear();
    return all;
  }
}
