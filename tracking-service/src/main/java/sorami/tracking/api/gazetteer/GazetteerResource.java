package sorami.tracking.api.gazetteer;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;
import sorami.maps.tiles.Bounds;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.gazetteer.Coordinates;
import sorami.tracking.registry.gazetteer.NamedPlace;
import sorami.tracking.registry.gazetteer.PlaceList;
import sorami.tracking.registry.gazetteer.PlaceLists;
import sorami.tracking.registry.gazetteer.PlaceSearch;
import sorami.tracking.registry.gazetteer.Towns;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.tracks.heartbeats.StationMonitor;
import sorami.tracking.tracks.picture.LivePicture;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.ZoneGate;

/** The search for places. */
@Path("/api/v1/gazetteer")
@RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class GazetteerResource {
  private static final int MOST_FOUND = 30;
  private static final int LONGEST_QUERY = 2000;

  /**
   * A place that was found.
   *
   * @param kind {@code coordinates}, {@code zone}, {@code site}, {@code jurisdiction}, {@code
   *     station}, {@code boundary}, {@code place} or {@code town}
   * @param boundary what {@code POST /places} takes to make a jurisdiction of it
   */
  @Outbound
  public record FoundPlace(
      String name,
      double lat,
      double lon,
      String kind,
      @Nullable String detail,
      @Nullable List<Double> bbox,
      @Nullable String boundary) {}

  private record Candidate(
      NamedPlace place, String kind, @Nullable Box bounds, @Nullable String boundary) {
    FoundPlace found() {
      return new FoundPlace(
          place.name,
          Rounding.degrees(place.at.lat()),
          Rounding.degrees(place.at.lon()),
          kind,
          place.detail.isEmpty() ? null : place.detail,
          bounds == null
              ? null
              : new Bounds(bounds.west(), bounds.south(), bounds.east(), bounds.north()).edges(),
          boundary);
    }
  }

  private final PlaceLists lists;
  private final RegistryStore store;
  private final Viewers viewers;
  private final Gates gates;
  private final LivePicture picture;
  private final StationMonitor monitor;

  GazetteerResource(
      PlaceLists lists,
      RegistryStore store,
      Viewers viewers,
      Gates gates,
      LivePicture picture,
      StationMonitor monitor) {
    this.lists = lists;
    this.store = store;
    this.viewers = viewers;
    this.gates = gates;
    this.picture = picture;
    this.monitor = monitor;
  }

  @GET
  @Operation(
      summary =
          "Find a place by its name, its coordinates or a map link; the best and nearest first")
  public Page<FoundPlace> search(
      @QueryParam("q") @Nullable String q, @QueryParam("kind") @Nullable String kind) {
    String typed = requireNonNullElse(Check.optionalText("q", q, LONGEST_QUERY), "");
    Viewer viewer = viewers.current();
    PlaceSearch search = new PlaceSearch(typed);
    Map<PlaceSearch.Match, List<Candidate>> byMatch =
        candidates(viewer, search)
            .filter(one -> kind == null || kind.equals(one.kind))
            .collect(
                Collectors.groupingBy(
                    one -> search.match(one.place), TreeMap::new, Collectors.toList()));
    byMatch.remove(PlaceSearch.Match.NONE);
    if (byMatch.size() > 1) {
      byMatch.remove(PlaceSearch.Match.SHORTENED);
    }
    Optional<LatLon> home =
        store.current().places().stream()
            .filter(place -> place.org().equals(viewer.org()))
            .findFirst()
            .map(place -> middle(Shapes.bounds(place.shape())));
    Stream<FoundPlace> named =
        byMatch.values().stream()
            .flatMap(
                equals ->
                    equals.stream()
                        .sorted(
                            Comparator.comparingDouble(
                                one -> home.map(one.place.at::distanceM).orElse(0.0))))
            .map(Candidate::found)
            .distinct();
    Stream<FoundPlace> written =
        Coordinates.parse(typed).filter(at -> kind == null).stream()
            .map(
                at ->
                    new Candidate(
                            NamedPlace.point(
                                String.format(Locale.ROOT, "%.5f, %.5f", at.lat(), at.lon()),
                                "",
                                "",
                                at),
                            "coordinates",
                            null,
                            null)
                        .found());
    return Page.whole(Stream.concat(written, named).limit(MOST_FOUND).toList());
  }

  /** Only what the viewer could also list. */
  private Stream<Candidate> candidates(Viewer viewer, PlaceSearch search) {
    Registry registry = store.current();
    ZoneGate zones = gates.open(viewer).zones(picture.tracks());
    return Stream.of(
            registry.zones().stream()
                .filter(
                    zone ->
                        search.match(zone(zone).place) != PlaceSearch.Match.NONE
                            && zones.view(zone).isPresent())
                .map(GazetteerResource::zone),
            registry.places().stream()
                .filter(place -> viewer.manages(place.org()))
                .map(
                    place ->
                        own(place.name(), Check.label(place.type()), Shapes.bounds(place.shape()))),
            registry.stations().stream()
                .filter(station -> !station.revoked())
                .map(
                    station ->
                        new Candidate(
                            NamedPlace.point(
                                station.name(), "", station.id(), monitor.position(station)),
                            "station",
                            null,
                            null)),
            lists
                .seenBy(viewer)
                .flatMap(
                    list ->
                        IntStream.range(0, list.places().size())
                            .mapToObj(index -> listed(list, index))),
            Towns.ALL.stream().map(town -> new Candidate(town, "town", null, null)))
        .flatMap(some -> some);
  }

  private static Candidate zone(Zone zone) {
    return own(zone.name(), "zone", zone.bounds());
  }

  private static Candidate own(String name, String kind, Box bounds) {
    return new Candidate(
        NamedPlace.point(name, "", "", middle(bounds)),
        kind,
        bounds.west() == bounds.east() ? null : bounds,
        null);
  }

  private static Candidate listed(PlaceList list, int index) {
    NamedPlace place = list.places().get(index);
    return place.bounds == null
        ? new Candidate(place, "place", null, null)
        : new Candidate(place, "boundary", place.bounds, list.boundaryId(index));
  }

  private static LatLon middle(Box box) {
    return new LatLon((box.south() + box.north()) / 2, (box.west() + box.east()) / 2);
  }
}
