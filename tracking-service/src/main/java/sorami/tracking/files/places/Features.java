package sorami.tracking.files.places;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import sorami.core.geo.LatLon;
import sorami.tracking.files.uploads.Naming;
import sorami.tracking.files.uploads.Shapefile;
import sorami.tracking.registry.gazetteer.NamedPlace;
import sorami.tracking.registry.gazetteer.Towns;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.Shapes;

/** Gathers a file's points and polygons, and joins the polygons of each name. */
final class Features {
  /** About 5 m. Finer detail is dropped, since a prefecture's survey has a million points. */
  private static final double FINEST_DEGREES = 0.00005;

  private final List<NamedPlace> points = new ArrayList<>();
  private final Map<Naming, List<Geometry>> areas = new LinkedHashMap<>();
  private final Set<Naming> parents = new HashSet<>();
  private final List<Long> skipped = new ArrayList<>();
  private int count;
  private int corners;

  void point(long number, Naming naming, double lat, double lon) {
    // Lists often have the two columns the wrong way round.
    LatLon at = Math.abs(lat) > 90 ? new LatLon(lon, lat) : new LatLon(lat, lon);
    if (naming.name().isEmpty() || !at.isOnEarth() || lat == 0 || lon == 0) {
      skip(number);
    } else {
      countOne();
      points.add(NamedPlace.point(naming.name(), naming.detail(), naming.reading(), at));
    }
  }

  /** Each polygon is its outline and its holes, each of those as x, y, x, y and so on. */
  void area(long number, Naming naming, List<List<double[]>> polygons) {
    List<Geometry> parts =
        naming.name().isEmpty()
            ? List.of()
            : polygons.stream().flatMap(rings -> polygon(rings).stream()).toList();
    if (parts.isEmpty()) {
      skip(number);
      return;
    }
    countOne();
    areas.computeIfAbsent(naming, key -> new ArrayList<>()).addAll(parts);
    for (int level = 0; level < naming.parents().size(); level++) {
      Naming parent =
          new Naming(
              naming.parents().get(level),
              level == 0 ? "" : naming.parents().get(0),
              "",
              List.of());
      parents.add(parent);
      areas.computeIfAbsent(parent, key -> new ArrayList<>()).addAll(parts);
    }
  }

  void skip(long number) {
    countOne();
    skipped.add(number);
  }

  PlaceFile finish() {
    List<NamedPlace> places = new ArrayList<>(points);
    Set<List<Geometry>> ownParts =
        areas.entrySet().stream()
            .filter(area -> !parents.contains(area.getKey()))
            .map(Map.Entry::getValue)
            .collect(Collectors.toSet());
    areas.forEach(
        (naming, parts) -> {
          // A file of one town says nothing of its prefecture's shape.
          if (!parents.contains(naming) || !ownParts.contains(parts)) {
            Geometry whole = Shapes.union(parts);
            Geometry plain = DouglasPeuckerSimplifier.simplify(whole, FINEST_DEGREES);
            if (!whole.isEmpty()) {
              places.add(
                  NamedPlace.area(
                      naming.name(),
                      naming.detail(),
                      naming.reading().isEmpty()
                          ? Towns.reading(naming.name(), Shapes.latLon(whole.getCoordinate()))
                          : naming.reading(),
                      plain.isEmpty() ? whole : plain));
            }
          }
        });
    if (places.isEmpty()) {
      throw ErrorCode.NO_PLACES.refusal();
    }
    return new PlaceFile(places, skipped);
  }

  private void countOne() {
    if (++count > PlaceFile.MOST_PLACES) {
      throw ErrorCode.TOO_MANY_PLACES.refusal(PlaceFile.MOST_PLACES, PlaceFile.MOST_POINTS);
    }
  }

  /** Simplifying can leave a ring with no area, which is passed over. */
  private Optional<Geometry> polygon(List<double[]> rings) {
    corners += rings.stream().mapToInt(ring -> ring.length / 2).sum();
    if (corners > PlaceFile.MOST_POINTS) {
      throw ErrorCode.TOO_MANY_PLACES.refusal(PlaceFile.MOST_PLACES, PlaceFile.MOST_POINTS);
    }
    return rings.isEmpty() || rings.get(0).length < 8
        ? Optional.empty()
        : Optional.of(
            Shapes.enclosedBy(
                rings.stream().filter(ring -> ring.length >= 8).map(Shapefile::corners).toList()));
  }

  void add(Shapefile.Shape shape) {
    Naming naming = Naming.of(shape.properties());
    if (shape.point() != null) {
      point(shape.number(), naming, shape.point().lat(), shape.point().lon());
    } else {
      area(shape.number(), naming, shape.polygons());
    }
  }
}
