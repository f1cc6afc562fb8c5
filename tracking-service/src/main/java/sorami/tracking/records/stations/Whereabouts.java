package sorami.tracking.records.stations;

import java.util.List;
import java.util.Optional;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.tracking.registry.Station;
import sorami.tracking.tracks.heartbeats.RadioRange;

/**
 * Where one station has been. Both lists are in time order.
 *
 * @param former the places at which it was enrolled before, each until a time
 * @param reported where it has said that it was, if it is mobile
 */
record Whereabouts(Station station, List<Stop> former, List<Stop> reported) {
  /** An agent may hear aircraft this long before its own receiver has a fix. */
  private static final long FIRST_FIX_MS = 60_000;

  /** A place and a period. */
  record Stop(LatLon at, long sinceMs, long untilMs) {}

  /** Between two reports it may have been at either. */
  List<LatLon> when(Fix fix) {
    Optional<LatLon> stated = RadioRange.statedPlace(station, fix);
    if (stated.isPresent()) {
      return List.of(stated.get());
    }
    long timeMs = fix.getTimeMs();
    Stop before = null;
    for (Stop stop : station.mayMove() ? reported : List.<Stop>of()) {
      if (timeMs < stop.sinceMs()) {
        if (before != null) {
          return List.of(before.at(), stop.at());
        }
        return stop.sinceMs() - timeMs <= FIRST_FIX_MS
            ? List.of(enrolledAt(timeMs), stop.at())
            : List.of(enrolledAt(timeMs));
      }
      if (timeMs <= stop.untilMs()) {
        return List.of(stop.at());
      }
      before = stop;
    }
    long lastMs = before == null ? Long.MIN_VALUE : before.untilMs();
    boolean enrolledSince =
        before != null
            && former.stream()
                .anyMatch(place -> place.untilMs() > lastMs && place.untilMs() <= timeMs);
    return List.of(before == null || enrolledSince ? enrolledAt(timeMs) : before.at());
  }

  private LatLon enrolledAt(long timeMs) {
    for (Stop place : former) {
      if (timeMs < place.untilMs()) {
        return place.at();
      }
    }
    return station.position();
  }
}
