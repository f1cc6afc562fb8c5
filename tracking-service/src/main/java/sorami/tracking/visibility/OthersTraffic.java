package sorami.tracking.visibility;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.support.geo.Neighbourhood;
import sorami.tracking.tracks.fusion.Tracks;

/** Which of other people's aircraft an operator sees: enough to stay clear, but no depots. */
final class OthersTraffic {
  private final Registry registry;
  private final double terminalM;
  private final Neighbourhood near;
  private final Neighbourhood area;

  OthersTraffic(
      Registry registry, GateSettings settings, List<LatLon> sites, List<LatLon> ownAirborne) {
    this.registry = registry;
    this.terminalM = settings.terminalM();
    this.near = new Neighbourhood(ownAirborne, settings.nearM());
    this.area =
        new Neighbourhood(
            Stream.concat(sites.stream(), ownAirborne.stream()).toList(), settings.areaM());
  }

  boolean shows(TrackState track, Rights rights) {
    LatLon at = LatLon.of(track.getPosition());
    return near.contains(at)
        || (area.contains(at) && (rights.isPublic() || isEnRoute(track, at, rights.aircraft())));
  }

  private boolean isEnRoute(TrackState track, LatLon at, @Nullable Aircraft aircraft) {
    List<LatLon> ownersSites =
        aircraft == null ? List.of() : registry.organisation(aircraft.org()).sites();
    return !Tracks.isProbablyDown(track)
        && !track.getDescending()
        && (aircraft == null || !registry.hasUnreadablePlace(aircraft))
        && at.distanceM(LatLon.of(track.getOrigin())) > terminalM
        && registry
            .plannedRoute(track.getSubject())
            .filter(route -> at.distanceM(route.end()) <= terminalM)
            .isEmpty()
        && ownersSites.stream().allMatch(site -> at.distanceM(site) > terminalM);
  }
}
