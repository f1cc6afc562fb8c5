package sorami.tracking.visibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.locationtech.jts.geom.Geometry;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.maps.ground.GroundModel;
import sorami.tracking.registry.Place;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.Shapes;

/** A registry for tests: alpha and bravo with a site each, and a city around them. */
public final class World {
  public static final Instant NOW = Instant.parse("2026-06-01T03:00:00Z");
  public static final LatLon ALPHA_SITE = new LatLon(37.63, 141.0);
  public static final LatLon BRAVO_SITE = ALPHA_SITE.moved(0, 5000);
  public static final GateSettings SETTINGS =
      new GateSettings("secret", Duration.ofSeconds(10), Duration.ofMinutes(2), 1000, 10_000);

  public final Registry.Rows rows = new Registry.Rows();

  public World() {
    place("alpha", Place.Type.SITE, Shapes.of(ALPHA_SITE));
    place("bravo", Place.Type.SITE, Shapes.of(BRAVO_SITE));
    jurisdiction("city");
  }

  public void jurisdiction(String org) {
    place(org, Place.Type.JURISDICTION, Shapes.of(new Box(140.8, 37.45, 141.15, 37.95)));
  }

  private void place(String org, Place.Type type, Geometry shape) {
    rows.organisationNames.put(org, org);
    rows.places.add(new Place(UUID.randomUUID(), org, type, org, shape, true));
  }

  public Aircraft register(String org, Kind kind, String... transmitters) {
    return register(org, kind, null, List.of(transmitters));
  }

  public Aircraft register(String org, Kind kind, String formation, List<String> transmitters) {
    Aircraft aircraft =
        new Aircraft(
            UUID.nameUUIDFromBytes((org + transmitters + rows.claims.size()).getBytes(UTF_8)),
            org,
            "name",
            transmitters,
            kind,
            "JA01",
            null,
            null,
            null,
            formation,
            Aircraft.Status.CONFIRMED,
            Instant.EPOCH,
            null,
            List.of());
    rows.claims.add(aircraft);
    return aircraft;
  }

  /** A track in flight. */
  public TrackState.Builder track(String transmitter, LatLon at) {
    return TrackState.newBuilder()
        .setSubject(registry().subjectAt(transmitter, NOW))
        .setTransmitter(transmitter)
        .setTimeMs(NOW.toEpochMilli())
        .setUserBitsMs(NOW.toEpochMilli())
        .setPosition(position(at));
  }

  public static Position.Builder position(LatLon at) {
    return Position.newBuilder().setLat(at.lat()).setLon(at.lon()).setUserBits(5);
  }

  public Registry registry() {
    return new Registry(rows);
  }

  public Gate gate(String org, String... roles) {
    return new Gate(
        new Viewer("someone", org, Set.of(roles)),
        registry(),
        rows.grants,
        SETTINGS,
        GroundModel.UNKNOWN,
        NOW);
  }
}
