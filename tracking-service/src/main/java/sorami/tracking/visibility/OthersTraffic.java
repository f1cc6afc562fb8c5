package sorami.tracking.visibility;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import sorami.core.geo.LatLon;
import sorami.core.proto.TrackState;
import sorami.tracking.support.geo.Neighbourhood;
import sorami.tracking.tracks.fusion.InTheAir;
import sorami.tracking.tracks.fusion.Tracks;

/** Which of other people's aircraft an operator sees as tracks: those that could meet its own. */
final class OthersTraffic {
  private final Gate gate;
  private final Neighbourhood near;
  private final Neighbourhood crewedArea;
  private final List<LatLon> lookouts;

  OthersTraffic(Gate gate, Collection<TrackState> all) {
    List<LatLon> sites = gate.registry.organisation(gate.viewer.org()).sites();
    List<TrackState> own = gate.ownNotDown(all);
    this.gate = gate;
    this.lookouts =
        points(
            sites,
            own.stream().filter(track -> InTheAir.isProven(track, gate.registry.kind(track))));
    this.near = new Neighbourhood(lookouts, gate.settings.nearM());
    this.crewedArea =
        new Neighbourhood(
            points(sites, own.stream()), Math.max(gate.settings.nearM(), gate.settings.areaM()));
  }

  private static List<LatLon> points(List<LatLon> sites, Stream<TrackState> aircraft) {
    return Stream.concat(sites.stream(), aircraft.map(Tracks::point)).toList();
  }

  /** The viewer's sites, and its aircraft that really fly. */
  List<LatLon> lookouts() {
    return lookouts;
  }

  boolean shows(TrackState track, Rights rights) {
    LatLon at = Tracks.point(track);
    return rights.isPublic()
        ? crewedArea.contains(at)
        : near.contains(at)
            && InTheAir.isLikely(track, gate.registry.kind(track))
            && !wasSwitchedOff(track);
  }

  /** Its last position would be where it landed. */
  private boolean wasSwitchedOff(TrackState track) {
    return track.getDescending()
        && Tracks.isSilent(track, gate.now.toEpochMilli(), gate.settings.liveWindow());
  }
}
