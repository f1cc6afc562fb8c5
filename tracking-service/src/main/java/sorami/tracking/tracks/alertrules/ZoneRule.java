package sorami.tracking.tracks.alertrules;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.tracking.registry.zones.Volume;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.tracks.fusion.Tracks;

/** A drone is in an active zone, or has crossed one since the rules last looked. */
final class ZoneRule implements AlertRule {
  /** To clear an alert, a drone must be further out than noise could put it. */
  private static final double HORIZONTAL_MARGIN_M = 25;

  private static final double VERTICAL_MARGIN_M = 15;

  @Override
  public List<Finding> check(Situation now) {
    if (now.registry().zones().isEmpty() || !now.isFlyingDrone()) {
      return List.of();
    }
    LatLon at = Tracks.point(now.track());
    Instant time = Instant.ofEpochMilli(now.nowMs());
    Box margin = Box.around(at, HORIZONTAL_MARGIN_M);
    Geometry path = Shapes.path(now.before(), at);
    return now.registry().zonesNear(margin.union(Box.at(now.before()))).stream()
        .filter(
            zone ->
                zone.isActiveAt(time)
                    && now.registry().organisation(zone.org()).jurisdiction().contains(at)
                    && !isExempt(now, zone, time))
        .flatMap(
            zone -> {
              boolean inside =
                  zone.volumes().stream()
                      .anyMatch(
                          volume -> spans(volume, now, 0) && volume.footprint().touches(path));
              boolean near =
                  inside
                      || zone.volumes().stream()
                          .anyMatch(
                              volume ->
                                  spans(volume, now, VERTICAL_MARGIN_M)
                                      && volume.footprint().touches(margin));
              Alert.Builder alert =
                  now.alert()
                      .setZoneId(zone.id().toString())
                      .setZoneOrg(zone.org())
                      .setZoneName(zone.name())
                      .setEstimated(isEstimated(zone, now));
              return near
                  ? Stream.of(new Finding(AlertType.ZONE, zone.id().toString(), inside, alert))
                  : Stream.empty();
            })
        .toList();
  }

  /** Otherwise the zone's keeper could tell an anonymous drone's owner by the missing alert. */
  private static boolean isExempt(Situation now, Zone zone, Instant time) {
    return now.aircraft()
        .filter(aircraft -> zone.exempt().contains(aircraft.org()))
        .filter(
            aircraft ->
                aircraft.org().equals(zone.org())
                    || now.registry().grants().stream()
                        .anyMatch(
                            grant ->
                                grant.identity()
                                    && grant.toOrg().equals(zone.org())
                                    && grant.isInForceAt(time)
                                    && grant.covers(aircraft)))
        .isPresent();
  }

  /** A height that is not known counts as inside. */
  private static boolean spans(Volume volume, Situation now, double marginM) {
    if (!now.track().getPosition().hasAltMslM()) {
      return true;
    }
    double altMslM = now.track().getPosition().getAltMslM();
    // Heard only in the air, it is at least as high as above its lowest point, at most as above the
    // sea.
    double mostAglM =
        now.terrainMslM().isPresent() || now.track().hasGroundMslM() ? now.heightAglM() : altMslM;
    Volume.Limit floor = volume.floor();
    Volume.Limit ceiling = volume.ceiling();
    return (floor == null
            || (isAgl(floor) && floor.heightM() <= 0)
            || (isAgl(floor) ? mostAglM : altMslM) >= floor.heightM() - marginM)
        && (ceiling == null
            || (isAgl(ceiling) ? now.heightAglM() : altMslM) <= ceiling.heightM() + marginM);
  }

  private static boolean isEstimated(Zone zone, Situation now) {
    return now.terrainMslM().isEmpty()
        && zone.volumes().stream()
            .flatMap(volume -> Stream.of(volume.floor(), volume.ceiling()))
            .anyMatch(limit -> limit != null && isAgl(limit) && limit.heightM() > 0);
  }

  private static boolean isAgl(Volume.Limit limit) {
    return limit.reference() == Volume.Reference.AGL;
  }
}
