package sorami.tracking.registry;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sorami.tracking.geo.Area;
import sorami.tracking.http.Problem;

/** The whole registry at one moment. It never changes; a newer one replaces it. */
public final class Registry {
  private final Map<String, Organisation> organisations = new HashMap<>();
  private final List<Place> places;
  private final List<Aircraft> claims;
  private final Map<String, Aircraft> bySubject = new HashMap<>();
  private final Map<String, List<Aircraft>> byTransmitter = new HashMap<>();
  private final Map<String, Station> stations = new HashMap<>();

  public Registry(
      Map<String, String> organisationNames,
      List<Place> places,
      List<Aircraft> claims,
      List<Station> stations) {
    this.places = places;
    this.claims = claims;
    organisationNames.forEach(
        (id, name) -> organisations.put(id, Organisation.of(id, name, places)));
    stations.forEach(station -> this.stations.put(station.id(), station));
    for (Aircraft aircraft : claims) {
      if (aircraft.status() == Aircraft.Status.CONFIRMED) {
        bySubject.put(aircraft.subject(), aircraft);
        for (String transmitter : aircraft.transmitters()) {
          byTransmitter.computeIfAbsent(transmitter, name -> new ArrayList<>()).add(aircraft);
        }
      }
    }
  }

  public Collection<Organisation> organisations() {
    return organisations.values();
  }

  /** An organisation that only a token names has no places. */
  public Organisation organisation(String id) {
    Organisation known = organisations.get(id);
    return known != null ? known : new Organisation(id, id, List.of(), Area.NOWHERE);
  }

  public String requireOrganisation(String field, String id) {
    if (!organisations.containsKey(id)) {
      throw Problem.badRequest(field + ": there is no organisation '" + id + "'.");
    }
    return id;
  }

  /** Confirmed or not. */
  public List<Place> places() {
    return places;
  }

  /** All aircraft, confirmed or not. */
  public List<Aircraft> claims() {
    return claims;
  }

  public Collection<Station> stations() {
    return stations.values();
  }

  /** The confirmed aircraft that a subject names. */
  public Optional<Aircraft> aircraft(String subject) {
    return Optional.ofNullable(bySubject.get(subject));
  }

  /** Every confirmed aircraft that has ever had the transmitter. */
  public List<Aircraft> holders(String transmitter) {
    return byTransmitter.getOrDefault(transmitter, List.of());
  }

  public String subjectAt(String transmitter, Instant time) {
    for (Aircraft aircraft : holders(transmitter)) {
      if (aircraft.isOwnedAt(time)) {
        return aircraft.subject();
      }
    }
    return transmitter;
  }
}
