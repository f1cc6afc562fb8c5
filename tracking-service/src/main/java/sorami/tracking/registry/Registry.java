package sorami.tracking.registry;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.index.strtree.STRtree;
import sorami.core.aircraft.Kind;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.PlannedRoute;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.Shapes;

/** The whole registry at one moment. It never changes; a newer one replaces it. */
public final class Registry {
  /** The rows that a registry is made of, gathered table by table. */
  public static final class Rows {
    public final Map<String, String> organisationNames = new HashMap<>();
    public final Set<String> erasedOrganisations = new HashSet<>();
    public final List<Place> places = new ArrayList<>();
    public final List<Aircraft> claims = new ArrayList<>();
    public final List<Station> stations = new ArrayList<>();
    public final List<SetAsidePeriod> setAsidePeriods = new ArrayList<>();
    public final List<Grant> grants = new ArrayList<>();
    public final List<Webhook> webhooks = new ArrayList<>();
    public final List<Zone> zones = new ArrayList<>();
    public final Map<String, PlannedRoute> routesBySubject = new HashMap<>();
    public final Map<String, Instant> endedLogins = new HashMap<>();
    public final Map<String, JsonNode> settings = new HashMap<>();
    public final List<SetAside> setAside = new ArrayList<>();
  }

  final Map<String, Object> readSettings = new ConcurrentHashMap<>();

  private final Rows rows;
  private final Map<String, Instant> endedLogins;
  private final STRtree zoneIndex;
  private final Map<String, Station> stationsById;
  private final Map<String, Organisation> organisations;
  private final Map<String, Aircraft> bySubject;
  private final Map<String, List<Aircraft>> byTransmitter;

  public Registry(Rows rows) {
    this(rows, rows.endedLogins, null);
  }

  /** Takes over the indexes of an earlier one, where their rows are the same. */
  private Registry(Rows rows, Map<String, Instant> endedLogins, @Nullable Registry earlier) {
    this.rows = rows;
    this.endedLogins = endedLogins;
    zoneIndex =
        earlier != null && earlier.rows.zones.equals(rows.zones)
            ? earlier.zoneIndex
            : index(rows.zones);
    stationsById =
        earlier != null && earlier.rows.stations.equals(rows.stations)
            ? earlier.stationsById
            : rows.stations.stream().collect(Collectors.toMap(Station::id, station -> station));
    organisations =
        earlier != null
                && earlier.rows.places.equals(rows.places)
                && earlier.rows.organisationNames.equals(rows.organisationNames)
            ? earlier.organisations
            : organisationsOf(rows);
    if (earlier != null && earlier.rows.claims.equals(rows.claims)) {
      bySubject = earlier.bySubject;
      byTransmitter = earlier.byTransmitter;
      return;
    }
    bySubject = new HashMap<>();
    byTransmitter = new HashMap<>();
    for (Aircraft aircraft : rows.claims) {
      if (aircraft.status() == Aircraft.Status.CONFIRMED) {
        bySubject.put(aircraft.subject(), aircraft);
        for (String transmitter : aircraft.transmitters()) {
          byTransmitter.computeIfAbsent(transmitter, name -> new ArrayList<>()).add(aircraft);
        }
      }
    }
  }

  private static STRtree index(List<Zone> zones) {
    STRtree index = new STRtree();
    zones.forEach(zone -> index.insert(Shapes.of(zone.bounds()).getEnvelopeInternal(), zone));
    index.build();
    return index;
  }

  private static Map<String, Organisation> organisationsOf(Rows rows) {
    Map<String, List<Place>> places =
        rows.places.stream().collect(Collectors.groupingBy(Place::org));
    Map<String, Organisation> all = new HashMap<>();
    rows.organisationNames.forEach(
        (id, name) -> all.put(id, Organisation.of(id, name, places.getOrDefault(id, List.of()))));
    return all;
  }

  public Registry followedBy(Rows next) {
    return new Registry(next, next.endedLogins, this);
  }

  public Registry withEndedLogins(Map<String, Instant> next) {
    return new Registry(rows, next, this);
  }

  /** Whether nothing but log-outs lies between the two. */
  @SuppressWarnings("ReferenceEquality") // Any other change makes new rows.
  public boolean hasRowsOf(Registry other) {
    return rows == other.rows;
  }

  public Collection<Organisation> organisations() {
    return organisations.values();
  }

  public Set<String> erasedOrganisations() {
    return rows.erasedOrganisations;
  }

  /** An organisation that only a token names has no places. */
  public Organisation organisation(String id) {
    Organisation known = organisations.get(id);
    return known != null ? known : new Organisation(id, id, List.of(), Area.NOWHERE);
  }

  public String requireOrganisation(String field, String id) {
    if (!organisations.containsKey(id)) {
      throw ErrorCode.UNKNOWN_ORGANISATION.refusal(field, id);
    }
    return id;
  }

  /** A token may name one that nobody has added. */
  public String requireOwnOrganisation(String id) {
    if (!organisations.containsKey(id)) {
      throw ErrorCode.OWN_ORGANISATION_UNKNOWN.refusal(id);
    }
    return id;
  }

  /** Confirmed or not. */
  public List<Place> places() {
    return rows.places;
  }

  /** All aircraft, confirmed or not. */
  public List<Aircraft> claims() {
    return rows.claims;
  }

  public List<Station> stations() {
    return rows.stations;
  }

  public List<SetAsidePeriod> setAsidePeriods() {
    return rows.setAsidePeriods;
  }

  /** In force or not. */
  public List<Grant> grants() {
    return rows.grants;
  }

  public Optional<Instant> loginEndedAt(String id) {
    return Optional.ofNullable(endedLogins.get(id));
  }

  Optional<JsonNode> setting(String name) {
    return Optional.ofNullable(rows.settings.get(name));
  }

  /** The confirmed aircraft that a subject names. */
  public Optional<Aircraft> aircraft(String subject) {
    return Optional.ofNullable(bySubject.get(subject));
  }

  /** Every confirmed aircraft that has ever had the transmitter. */
  public List<Aircraft> holders(String transmitter) {
    return byTransmitter.getOrDefault(transmitter, List.of());
  }

  /** Every subject that a flight of these transmitters can be filed under. */
  public Set<String> subjectsOf(Collection<String> transmitters) {
    return Stream.concat(
            transmitters.stream(),
            transmitters.stream()
                .flatMap(transmitter -> holders(transmitter).stream())
                .map(Aircraft::subject))
        .collect(Collectors.toSet());
  }

  /** Who had the transmitter last before a time. An ownership that was annulled has no length. */
  public Optional<Aircraft> lastHolder(String transmitter, Instant time) {
    return holders(transmitter).stream()
        .filter(
            holder -> holder.isOwnedAt(holder.ownedSince()) && !holder.ownedSince().isAfter(time))
        .max(Comparator.comparing(Aircraft::ownedSince));
  }

  public String subjectAt(String transmitter, Instant time) {

    for (Aircraft aircraft : holders(transmitter)) {
      if (aircraft.isOwnedAt(time)) {
        return aircraft.subject();
      }
    }
    return transmitter;
  }

  /** A track ends when its transmitter changes hands; the next fix starts the new owner's. */
  public boolean isCurrent(TrackState track, Instant now) {
    return subjectAt(track.getTransmitter(), now).equals(track.getSubject());
  }

  /** The registry's word goes before the broadcast's. */
  public Kind kind(TrackState track) {
    return aircraft(track.getSubject())
        .map(Aircraft::kind)
        .orElse(Kind.ofCode(track.getPosition().getKind()));
  }

  public Optional<Station> station(String id) {
    return Optional.ofNullable(stationsById.get(id));
  }

  public Optional<PlannedRoute> plannedRoute(String subject) {
    return Optional.ofNullable(rows.routesBySubject.get(subject));
  }

  public List<SetAside> setAside() {
    return rows.setAside;
  }

  public List<Webhook> webhooks() {
    return rows.webhooks;
  }

  public List<Zone> zones() {
    return rows.zones;
  }

  public List<Zone> zonesNear(Box box) {
    List<Zone> found = new ArrayList<>();
    zoneIndex.query(Shapes.of(box).getEnvelopeInternal(), zone -> found.add((Zone) zone));
    return found;
  }
}
