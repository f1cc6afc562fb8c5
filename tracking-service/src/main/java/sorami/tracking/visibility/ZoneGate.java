package sorami.tracking.visibility;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sorami.core.geo.LatLon;
import sorami.tracking.registry.zones.Volume;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.input.Fields;

/** The gate for zones: one's own, and others' that reach into one's area. */
public final class ZoneGate {
  private final Gate gate;
  private final List<Box> operatingArea;

  ZoneGate(Gate gate, List<LatLon> ownAirborne) {
    Stream<LatLon> routes =
        gate.registry.claims().stream()
            .filter(aircraft -> aircraft.org().equals(gate.viewer.org()))
            .flatMap(aircraft -> gate.registry.plannedRoute(aircraft.subject()).stream())
            .flatMap(route -> route.waypoints().stream());
    this.gate = gate;
    this.operatingArea =
        Stream.of(
                gate.registry.organisation(gate.viewer.org()).sites().stream(),
                ownAirborne.stream(),
                routes)
            .flatMap(points -> points)
            .map(point -> Box.around(point, gate.settings.areaM()))
            .toList();
  }

  public Optional<ZoneView> view(Zone zone) {
    boolean keeper = zone.org().equals(gate.viewer.org());
    Area jurisdiction = gate.registry.organisation(zone.org()).jurisdiction();
    List<Area> footprints = zone.volumes().stream().map(Volume::footprint).toList();
    boolean inEffect =
        footprints.stream().anyMatch(footprint -> jurisdiction.touches(footprint.shape()));
    if (!keeper && !(inEffect && footprints.stream().anyMatch(this::concernsViewer))) {
      return Optional.empty();
    }
    return Optional.of(
        new ZoneView(
            zone.id(),
            zone.org(),
            zone.name(),
            inEffect && zone.isActiveAt(gate.now),
            !inEffect
                ? "no"
                : footprints.stream().allMatch(footprint -> jurisdiction.covers(footprint.shape()))
                    ? "wholly"
                    : "partly",
            Fields.list(zone.definition(), "volumes"),
            Fields.list(zone.definition(), "periods"),
            zone.exempt().stream()
                .filter(org -> keeper || org.equals(gate.viewer.org()))
                .sorted()
                .toList()));
  }

  private boolean concernsViewer(Area footprint) {
    return gate.jurisdiction.touches(footprint.shape())
        || operatingArea.stream().anyMatch(footprint::touches);
  }
}
