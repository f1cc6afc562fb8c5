package sorami.tracking.visibility;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;
import sorami.core.proto.Contact;
import sorami.core.proto.Datum;
import sorami.core.proto.Estimate;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.PlannedRoute;
import sorami.tracking.tracks.fusion.InTheAir;
import sorami.tracking.tracks.fusion.Motion;
import sorami.tracking.tracks.fusion.Suspicion;
import sorami.tracking.tracks.fusion.TrackDetails;
import sorami.tracking.tracks.fusion.Tracks;

/** Builds the view of a track that {@link TrackGate} has let through. */
final class TrackViews {
  /** Fixes come each second, so an older one means that a burst was missed. */
  private static final long GAP_S = 2;

  private TrackViews() {}

  static TrackView of(Gate gate, TrackState track, Rights rights) {
    Position at = track.getPosition();
    Estimate estimate = track.getEstimate();
    Kind kind = rights.kind(Kind.ofCode(at.getKind()));
    boolean silent = Tracks.isSilent(track, gate.now.toEpochMilli(), gate.settings.liveWindow());
    boolean landed = isLanded(gate, track);
    Contact contact = Tracks.contact(track);
    Position current = TrackDetails.current(track);
    // Beside a height above the sea, it would give the height of the ground where it took off.
    boolean relative = rights.routes() || !at.hasAltMslM();
    AboveGround height =
        AboveGround.of(track, gate.ground.under(Tracks.point(track)), rights.routes());
    OptionalLong clockOffsetMs = TrackDetails.clockOffsetMs(track);
    Aircraft own = rights.own() ? rights.aircraft() : null;
    Position ownersOnly = own == null ? Position.getDefaultInstance() : current;
    OptionalDouble battery = own == null ? OptionalDouble.empty() : own.batteryPercent(ownersOnly);
    String id = gate.pseudonyms.track(track.getSubject(), track.getFlightStartMs());
    return new TrackView(
        id,
        Pseudonyms.label(id),
        kind.label(),
        Instant.ofEpochMilli(track.getTimeMs()),
        Rounding.degrees(at.getLat()),
        Rounding.degrees(at.getLon()),
        Gate.measure(at.hasAltMslM(), at.getAltMslM()),
        at.hasAltMslM() && at.getDatum() == Datum.PRESSURE ? Boolean.TRUE : null,
        Gate.measure(at.hasSpeedMps(), at.getSpeedMps()),
        Gate.measure(at.hasCourseDeg(), at.getCourseDeg()),
        Gate.measure(at.hasClimbMps(), at.getClimbMps()),
        Gate.measure(estimate.getFixes() > 1, Math.toDegrees(estimate.getTurnRadps())),
        // In whole metres: its decimals would be a fingerprint of the aircraft's transmitters.
        Math.ceil(Motion.radiusM(estimate, 0)),
        landed ? "landed" : silent ? "lost" : "airborne",
        silent || landed ? null : predicted(track, gate.now),
        Tracks.suspicion(track).map(Suspicion::label).orElse(null),
        // To a rival it would be a mark to know the drone by again.
        at.getSendsTooOften() && (own != null || gate.jurisdiction.contains(Tracks.point(track)))
            ? Boolean.TRUE
            : null,
        gate.unclaimed(rights),
        rights.callSign(at.getCallSign()),
        rights.identity() ? Identity.of(gate, rights, at) : null,
        rights.routes()
            ? gate.registry
                .plannedRoute(track.getSubject())
                .map(route -> nextWaypoint(track, route))
                .orElse(null)
            : null,
        ownersOnly.hasUserBits() ? ownersOnly.getUserBits() : null,
        own != null && ownersOnly.hasUserBits() && !own.userFields().isEmpty()
            ? userFields(own, ownersOnly.getUserBits())
            : null,
        Gate.measure(battery.isPresent(), battery.orElse(0)),
        ownersOnly.hasPilotLat()
            ? new RouteView.Point(ownersOnly.getPilotLat(), ownersOnly.getPilotLon())
            : null,
        own != null && silent && Tracks.isFlying(track) ? searchArea(gate, track, kind) : null,
        track.getArrivedMs() - track.getTimeMs() >= GAP_S * 1000
            ? Instant.ofEpochMilli(track.getArrivedMs()).truncatedTo(ChronoUnit.SECONDS)
            : null,
        mark(contact == Contact.UNMOVED || contact == Contact.PROBABLY_DOWN),
        mark(at.getEmergency()),
        Gate.measure(
            relative && current.hasHeightAboveTakeoffM(), current.getHeightAboveTakeoffM()),
        height.heightM(),
        mark(clockOffsetMs.isPresent()),
        own != null && clockOffsetMs.isPresent()
            ? Math.round(clockOffsetMs.getAsLong() / 1000.0)
            : null,
        mark(
            own != null
                && gate.viewer.isOperator()
                && !silent
                && !landed
                && !InTheAir.isProven(track, kind)),
        height.estimated(),
        height.groundMslM());
  }

  /** Whether viewers are told that it has landed. */
  static boolean isLanded(Gate gate, TrackState track) {
    return Tracks.isSilent(track, gate.now.toEpochMilli(), gate.settings.liveWindow())
        ? Tracks.isProbablyDown(track)
        : track.getLanded();
  }

  private static @Nullable Boolean mark(boolean holds) {
    return holds ? Boolean.TRUE : null;
  }

  /** Whether the track is old enough that its view changes with time alone. */
  static boolean ages(TrackState track, Instant now) {
    return now.toEpochMilli() - track.getTimeMs() >= GAP_S * 1000;
  }

  private static TrackView.@Nullable Predicted predicted(TrackState track, Instant now) {
    if (!ages(track, now)) {
      return null;
    }
    long ageS = (now.toEpochMilli() - track.getTimeMs()) / 1000;
    LatLon at = Motion.pointAfter(track.getEstimate(), (double) ageS);
    return new TrackView.Predicted(
        Instant.ofEpochMilli(track.getTimeMs()).plusSeconds(ageS),
        Rounding.degrees(at.lat()),
        Rounding.degrees(at.lon()),
        Math.ceil(Motion.radiusM(track.getEstimate(), (double) ageS)));
  }

  private static TrackView.Waypoint nextWaypoint(TrackState track, PlannedRoute route) {
    int index = Math.min(track.getRouteLeg() + 1, route.legs());
    LatLon next = route.waypoints().get(index);
    return new TrackView.Waypoint(
        index, next.lat(), next.lon(), Math.rint(next.distanceM(Tracks.point(track))));
  }

  private static Map<String, Double> userFields(Aircraft aircraft, int userBits) {
    Map<String, Double> values = new LinkedHashMap<>();
    aircraft
        .userFields()
        .forEach(field -> values.put(field.name(), Rounding.measure(field.in(userBits))));
    return values;
  }

  private static TrackView.SearchArea searchArea(Gate gate, TrackState track, Kind kind) {
    Tracks.Circle circle = Tracks.searchArea(track, kind, gate.ground);
    return new TrackView.SearchArea(
        Rounding.degrees(circle.centre().lat()),
        Rounding.degrees(circle.centre().lon()),
        Math.ceil(circle.radiusM()));
  }
}
