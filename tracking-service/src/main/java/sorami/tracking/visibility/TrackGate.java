package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.Party;
import sorami.core.proto.TrackState;
import sorami.tracking.tracks.fusion.Tracks;

/** The gate for live tracks. */
public final class TrackGate {
  private final Gate gate;
  private final @Nullable OthersTraffic traffic;
  private final Set<String> inConflict = new HashSet<>();

  TrackGate(Gate gate, Collection<TrackState> all, Collection<Alert> alerts) {
    this.gate = gate;
    this.traffic = gate.viewer.isOperator() ? new OthersTraffic(gate, all) : null;
    Set<String> doubted =
        alerts.isEmpty()
            ? Set.of()
            : all.stream()
                .filter(track -> Tracks.suspicion(track).isPresent())
                .map(TrackState::getSubject)
                .collect(Collectors.toSet());
    for (Alert alert : alerts) {
      if (alert.getPartiesCount() == 2
          && !alert.hasClearedAtMs()
          && alert.getPartiesList().stream()
              .map(Party::getSubject)
              .anyMatch(subject -> gate.owns(subject) && !doubted.contains(subject))) {
        alert.getPartiesList().forEach(party -> inConflict.add(party.getSubject()));
      }
    }
  }

  /** Empty if the viewer may not see the track at all. */
  public Optional<TrackView> view(TrackState track) {
    return admit(track).map(rights -> TrackViews.of(gate, track, rights));
  }

  /** Whether the view that an earlier gate of this viewer gave of this very track still stands. */
  public boolean showsAsBefore(TrackState track, TrackGate earlier) {
    return gate.hasRightsOf(earlier.gate)
        && !TrackViews.ages(track, gate.now)
        && admit(track).isPresent();
  }

  /** The planned route of the track with this ID. */
  public Optional<RouteView> route(String id, Collection<TrackState> all) {
    return gate.track(id, all)
        .filter(track -> admit(track).filter(Rights::routes).isPresent())
        .flatMap(track -> gate.registry.plannedRoute(track.getSubject()))
        .map(RouteView::of);
  }

  List<LatLon> lookouts() {
    return traffic == null ? List.of() : traffic.lookouts();
  }

  Optional<Rights> admit(TrackState track) {
    if (!gate.registry.isCurrent(track, gate.now)) {
      return Optional.empty();
    }
    return gate.rights(track.getSubject(), Instant.ofEpochMilli(track.getTimeMs()))
        .filter(rights -> shows(track, rights));
  }

  /** Silence goes by the clock, so that a track goes stale even when all upstream has stopped. */
  private boolean shows(TrackState track, Rights rights) {
    if (Tracks.isSilent(track, gate.now.toEpochMilli(), gate.settings.flightGap())) {
      return rights.own() && Tracks.isFlying(track);
    }
    return rights.routes()
        || (inConflict.contains(track.getSubject())
            && (rights.isPublic() || !TrackViews.isLanded(gate, track)))
        || gate.jurisdiction.contains(Tracks.point(track))
        || (traffic != null && traffic.shows(track, rights));
  }
}
