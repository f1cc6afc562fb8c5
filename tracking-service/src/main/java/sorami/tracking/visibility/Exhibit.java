package sorami.tracking.visibility;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Arrival;
import sorami.core.proto.Doubt;
import sorami.core.proto.Hearing;
import sorami.tracking.registry.Station;
import sorami.tracking.registry.zones.Volume;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.input.Period;

/**
 * All that a case's report may say of one flight.
 *
 * @param witnesses empty unless the viewer is an authority; others are told only how many there
 *     were
 */
public record Exhibit(
    FlightView flight,
    List<FixView> fixes,
    Evidence evidence,
    List<Witness> witnesses,
    List<ZoneVisit> zones) {
  /**
   * A station, with how many fixes it delivered in each way, and how many of its hearings do not
   * count.
   */
  public record Witness(String station, long live, long late, long fromFile, long doubted) {}

  /**
   * From the first believed fix in a zone to the last. It goes by place alone, so an exemption
   * makes no difference.
   *
   * @param heightUnknown the zone has a floor or a ceiling that the flight's height could not be
   *     held against
   */
  public record ZoneVisit(Zone zone, Period period, boolean heightUnknown) {}

  static Exhibit of(
      Gate gate, ZoneGate zones, VisibleFlight flight, Function<Trace, FlightView> drawn) {
    Evidence.Tally tally = new Evidence.Tally();
    List<FixView> fixes = new ArrayList<>();
    Map<String, long[]> heard = new TreeMap<>();
    flight
        .storedFixes()
        .forEach(
            fix -> {
              tally.add(fix);
              fixes.add(flight.view(fix));
              fix.hearings()
                  .forEach(
                      hearing ->
                          heard
                              .computeIfAbsent(hearing.getStation(), station -> new long[4])[
                              column(hearing)]++);
            });
    List<Witness> witnesses =
        heard.entrySet().stream()
            .filter(station -> gate.viewer.isAuthority())
            .map(
                station ->
                    new Witness(
                        gate.registry
                            .station(station.getKey())
                            .map(Station::name)
                            .orElse(station.getKey()),
                        station.getValue()[0],
                        station.getValue()[1],
                        station.getValue()[2],
                        station.getValue()[3]))
            .toList();
    return new Exhibit(
        drawn.apply(new Trace(fixes.stream())),
        fixes,
        tally.result(null),
        witnesses,
        gate.registry.zonesNear(flight.stored.bounds()).stream()
            .filter(zone -> zones.view(zone).isPresent())
            .flatMap(zone -> visit(gate, zone, fixes).stream())
            .sorted(Comparator.comparing(visit -> visit.period().from()))
            .toList());
  }

  private static int column(Hearing hearing) {
    return hearing.getDoubt() != Doubt.NO_DOUBT
        ? 3
        : hearing.getArrival() == Arrival.LIVE ? 0 : hearing.getArrival() == Arrival.FILE ? 2 : 1;
  }

  private static Optional<ZoneVisit> visit(Gate gate, Zone zone, List<FixView> fixes) {
    Area effect = gate.registry.organisation(zone.org()).jurisdiction();
    List<FixView> inside =
        fixes.stream()
            .filter(
                fix ->
                    fix.rejected() == null
                        && zone.isActiveAt(fix.time())
                        && effect.contains(fix.point())
                        && isIn(zone, fix, true))
            .toList();
    return inside.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ZoneVisit(
                zone,
                new Period(inside.get(0).time(), inside.get(inside.size() - 1).time()),
                inside.stream().noneMatch(fix -> isIn(zone, fix, false))));
  }

  private static boolean isIn(Zone zone, FixView fix, boolean ifUnknown) {
    return zone.volumes().stream()
        .anyMatch(
            volume ->
                volume.footprint().contains(fix.point())
                    && holds(volume.floor(), fix, 1, ifUnknown)
                    && holds(volume.ceiling(), fix, -1, ifUnknown));
  }

  /** The side is 1 for a floor, and -1 for a ceiling. */
  private static boolean holds(
      Volume.@Nullable Limit limit, FixView fix, int side, boolean ifUnknown) {
    if (limit == null
        || (side > 0 && limit.reference() == Volume.Reference.AGL && limit.heightM() <= 0)) {
      return true;
    }
    Double heightM = limit.reference() == Volume.Reference.AGL ? fix.heightAglM() : fix.altMslM();
    return heightM == null ? ifUnknown : side * (heightM - limit.heightM()) >= 0;
  }
}
