package sorami.tracking.tracks.alertrules;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.Datum;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.zones.Volume;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.geo.Box;
import sorami.tracking.tracks.fusion.Tracks;

/** A drone is in an active zone, or has crossed one since the rules last looked. */
final class ZoneRule implements AlertRule {
  /** To clear an alert, a drone must be further out than noise could put it. */
  private static final double HORIZONTAL_MARGIN_M = 25;

  private static final double VERTICAL_MARGIN_M = 15;
  private static final String CROSSED_UNHEARD = "crossed-unheard";

  @Override
  public List<Finding> check(Situation now) {
    if (now.registry().zones().isEmpty() || !now.isFlyingDrone()) {
      return List.of();
    }
    Instant time = Instant.ofEpochMilli(now.nowMs());
    Box margin = Box.around(Tracks.point(now.track()), HORIZONTAL_MARGIN_M);
    Passage passage = Passage.of(now.before(), now.track());
    return now.registry().zonesNear(margin.union(passage.bounds())).stream()
        .filter(zone -> zone.isActiveAt(time) && !isExempt(now, zone, time))
        .flatMap(zone -> finding(now, zone, passage, margin).stream())
        .toList();
  }

  private static Optional<Finding> finding(Situation now, Zone zone, Passage passage, Box margin) {
    Area jurisdiction = now.registry().organisation(zone.org()).jurisdiction();
    LatLon at = Tracks.point(now.track());
    Optional<LatLon> entered =
        zone.volumes().stream()
            .filter(volume -> Tracks.isConfirmed(now.track()) && passage.enters(volume.footprint()))
            .filter(volume -> spans(volume, now, !volume.footprint().contains(at), 0))
            .map(volume -> passage.pointIn(volume.footprint()))
            .filter(jurisdiction::contains)
            .findFirst();
    boolean near =
        jurisdiction.contains(at)
            && zone.volumes().stream()
                .anyMatch(
                    volume ->
                        volume.footprint().touches(margin)
                            && spans(volume, now, false, VERTICAL_MARGIN_M));
    if (entered.isEmpty() && !near) {
      return Optional.empty();
    }
    LatLon where = entered.orElse(at);
    Alert.Builder alert =
        now.alert()
            .setZoneId(zone.id().toString())
            .setZoneOrg(zone.org())
            .setZoneName(zone.name())
            .setEstimated(isEstimated(zone, now));
    alert.getPartiesBuilder(0).setLat(where.lat()).setLon(where.lon());
    if (passage.unheard() && !where.equals(at)) {
      alert.setReason(CROSSED_UNHEARD);
    }
    return Optional.of(
        new Finding(AlertType.ZONE, zone.id().toString(), entered.isPresent(), alert));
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

  /**
   * Whether it may be between the floor and the ceiling.
   *
   * @param onTheWay at any height between its last and its present one
   */
  private static boolean spans(Volume volume, Situation now, boolean onTheWay, double marginM) {
    TrackState before = onTheWay ? now.before() : now.track();
    Band mslM = now.mslM(now.track()).hull(now.mslM(before)).widened(marginM);
    Band aglM = now.aglM(now.track()).hull(now.aglM(before)).widened(marginM);
    Volume.Limit floor = volume.floor();
    Volume.Limit ceiling = volume.ceiling();
    return (floor == null
            || (isAgl(floor) && floor.heightM() <= 0)
            || (isAgl(floor) ? aglM : mslM).highM() >= floor.heightM())
        && (ceiling == null || (isAgl(ceiling) ? aglM : mslM).lowM() <= ceiling.heightM());
  }

  /** Whether the zone has a limit that the drone may or may not be within. */
  private static boolean isEstimated(Zone zone, Situation now) {
    Position at = now.track().getPosition();
    boolean measured = at.hasAltMslM() && at.getDatum() != Datum.PRESSURE;
    return zone.volumes().stream()
        .flatMap(volume -> Stream.of(volume.floor(), volume.ceiling()))
        .filter(limit -> limit != null && (!isAgl(limit) || limit.heightM() > 0))
        .anyMatch(limit -> !measured || (isAgl(limit) && !now.isGroundSure()));
  }

  private static boolean isAgl(Volume.Limit limit) {
    return limit.reference() == Volume.Reference.AGL;
  }
}
