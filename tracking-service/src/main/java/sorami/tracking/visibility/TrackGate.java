package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Alert;
import sorami.core.proto.TrackState;
import sorami.tracking.tracks.fusion.Tracks;

/** The gate for live tracks. */
public final class TrackGate {
  private final Gate gate;
  private final @Nullable TrafficRule traffic;
  private final Set<String> inConflict = new HashSet<>();

  TrackGate(Gate gate, Collection<TrackState> all, Collection<Alert> alerts) {
    this.gate = gate;
    this.traffic =
        gate.viewer.isOperator()
            ? new TrafficRule(
                gate.registry,
                gate.rules,
                gate.registry.organisation(gate.viewer.org()).sites(),
                gate.ownAirborne(all))
            : null;
    for (Alert alert : alerts) {
      if (alert.getPartiesCount() == 2
          && !alert.hasClearedAtMs()
          && alert.getPartiesList().stream().anyMatch(party -> gate.owns(party.getSubject()))) {
        alert.getPartiesList().forEach(party -> inConflict.add(party.getSubject()));
      }
    }
  }

  /** Empty if the viewer may not see the track at all. */
  public Optional<TrackView> view(TrackState track) {
    return admit(track).map(standing -> TrackViews.of(gate, track, standing));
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
        .filter(track -> admit(track).filter(Standing::routes).isPresent())
        .flatMap(track -> gate.registry.route(track.getSubject()))
        .map(RouteView::of);
  }

  /** For an authority, the track with this ID if it is now in the authority's jurisdiction. */
  public Optional<Unmasking> unmask(String id, Collection<TrackState> all) {
    return gate.track(id, all)
        .filter(
            track -> gate.viewer.isAuthority() && gate.jurisdiction.contains(Tracks.point(track)))
        .flatMap(
            track ->
                admit(track)
                    .map(
                        standing ->
                            new Unmasking(
                                gate.identity(standing, track.getPosition()),
                                Instant.ofEpochMilli(track.getTimeMs()))));
  }

  private Optional<Standing> admit(TrackState track) {
    if (!gate.registry.isCurrent(track, gate.now)) {
      return Optional.empty();
    }
    return gate.standing(track.getSubject(), Instant.ofEpochMilli(track.getTimeMs()))
        .filter(standing -> shows(track, standing));
  }

  /** Silence goes by the clock, so that a track goes stale even when all upstream has stopped. */
  private boolean shows(TrackState track, Standing standing) {
    if (Tracks.isSilent(track, gate.now.toEpochMilli(), gate.rules.flightGap())) {
      return standing.own() && !Tracks.isProbablyDown(track);
    }
    return standing.routes()
        || inConflict.contains(track.getSubject())
        || gate.jurisdiction.contains(Tracks.point(track))
        || (traffic != null && traffic.shows(track, standing));
  }
}
