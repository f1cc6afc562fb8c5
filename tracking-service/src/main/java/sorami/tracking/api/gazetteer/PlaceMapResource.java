package sorami.tracking.api.gazetteer;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.Rounding;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.gazetteer.NamedPlace;
import sorami.tracking.registry.gazetteer.PlaceLists;
import sorami.tracking.registry.gazetteer.Towns;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.json.Outbound;

/** The names and boundaries that the offline map draws. */
@Path("/api/v1/gazetteer/map")
@RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class PlaceMapResource {
  /** In a wide box, one name is given for each cell of a grid of so many across. */
  private static final int CELLS = 96;

  /** A box this small may be shown at any zoom, so it gets every name. */
  private static final double TOWN_DEGREES = 0.3;

  private static final int MOST_NAMES = 10_000;

  private static final int STEPS_ACROSS = 3000;
  private static final int MOST_OUTLINES = 400;

  /** A name to draw. Where two collide, the earlier in the list matters more. */
  @Outbound
  public record MapName(String name, double lat, double lon, boolean town) {}

  /** What lies in a box, thinned to suit its size. Each outline is a GeoJSON MultiPolygon. */
  @Outbound
  public record PlaceMap(List<MapName> names, List<JsonNode> outlines) {}

  private final PlaceLists lists;
  private final Viewers viewers;

  PlaceMapResource(PlaceLists lists, Viewers viewers) {
    this.lists = lists;
    this.viewers = viewers;
  }

  @GET
  @Operation(summary = "Get the names and boundaries to draw in an area")
  public PlaceMap read(@QueryParam("bbox") @Nullable String bbox) {
    Box box = Box.parse(bbox);
    double side =
        Math.max(1e-4, Math.max(Math.abs(box.east() - box.west()), box.north() - box.south()));
    List<NamedPlace> listed =
        lists.seenBy(viewers.current()).flatMap(list -> list.places().stream()).toList();
    List<NamedPlace> areas =
        listed.stream()
            .filter(
                place ->
                    place.bounds != null
                        && box.overlaps(place.bounds)
                        && size(place) > side / CELLS)
            .sorted(Comparator.comparingDouble(PlaceMapResource::size).reversed())
            .limit(MOST_OUTLINES)
            .toList();
    Set<String> towns =
        Towns.ALL.stream()
            .filter(town -> box.contains(town.at.lat(), town.at.lon()))
            .map(town -> town.name)
            .collect(Collectors.toSet());
    Set<List<Long>> taken = new HashSet<>();
    List<MapName> names =
        Stream.of(
                Towns.ALL.stream().map(town -> name(town, true)),
                areas.stream()
                    .filter(area -> !towns.contains(area.name))
                    .map(area -> name(area, true)),
                listed.stream()
                    .filter(place -> place.bounds == null && !towns.contains(place.name))
                    .map(place -> name(place, false)))
            .flatMap(some -> some)
            .filter(
                name ->
                    box.contains(name.lat, name.lon)
                        && (side <= TOWN_DEGREES
                            || taken.add(
                                List.of(
                                    Math.round(name.lat / side * CELLS),
                                    Math.round(name.lon / side * CELLS)))))
            .limit(MOST_NAMES)
            .toList();
    return new PlaceMap(
        names,
        areas.stream().<JsonNode>map(area -> GeoJson.of(area.shape(side / STEPS_ACROSS))).toList());
  }

  private static double size(NamedPlace area) {
    Box bounds = requireNonNull(area.bounds);
    return Math.max(bounds.east() - bounds.west(), bounds.north() - bounds.south());
  }

  private static MapName name(NamedPlace place, boolean town) {
    return new MapName(
        place.name, Rounding.degrees(place.at.lat()), Rounding.degrees(place.at.lon()), town);
  }
}
