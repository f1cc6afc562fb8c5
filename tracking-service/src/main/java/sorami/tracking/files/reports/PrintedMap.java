package sorami.tracking.files.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.geo.Rounding;
import sorami.maps.tiles.TileId;
import sorami.tracking.files.exports.Csv;
import sorami.tracking.files.paper.Figure;
import sorami.tracking.files.paper.Resources;
import sorami.tracking.files.paper.Words;
import sorami.tracking.registry.tiles.BaseTiles;
import sorami.tracking.registry.zones.Volume;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.Circle;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.json.Json;

/**
 * Draws a map for print, in web Mercator. What is added first has the first claim on room for its
 * label.
 */
final class PrintedMap {
  private static final int WIDTH = 720;
  private static final int HEIGHT = 440;
  private static final double LEAST_REACH_M = 250;
  private static final int FINEST_ZOOM = 18;
  private static final int COARSER_ZOOMS = 5;
  private static final int MOST_NAMES = 25;

  /** On a smaller map the coarse coastline would put land in the sea. */
  private static final double COAST_FROM_M = 8000;

  private static final List<Geometry> ISLANDS =
      Json.parse(Resources.text("/META-INF/resources/coastline.json"))
          .valueStream()
          .map(
              ring ->
                  Shapes.union(
                      List.of(
                          Shapes.enclosedBy(
                              List.of(ring.valueStream().map(GeoJson::position).toList())))))
          .toList();

  private final Backdrop backdrop;
  private final Box box;
  private final double worldPx;
  private final double left;
  private final double top;
  private final List<Figure.Mark> marks = new ArrayList<>();
  private final List<Figure.Label> labels = new ArrayList<>();
  private final List<Envelope> taken = new ArrayList<>();

  /** It shows at least these points, of which there must be one. */
  PrintedMap(Backdrop backdrop, Stream<LatLon> points) {
    Box wanted =
        points
            .map(at -> new LatLon(Math.max(-80, Math.min(80, at.lat())), at.lon()))
            .map(at -> Box.around(at, LEAST_REACH_M))
            .reduce(Box::union)
            .orElseThrow();
    double across = TileId.across(wanted.east()) - TileId.across(wanted.west());
    double down = TileId.down(wanted.south()) - TileId.down(wanted.north());
    this.backdrop = backdrop;
    this.worldPx = 0.92 * Math.min(WIDTH / across, HEIGHT / down);
    this.left = (TileId.across(wanted.west()) + across / 2) * worldPx - WIDTH / 2.0;
    this.top = (TileId.down(wanted.north()) + down / 2) * worldPx - HEIGHT / 2.0;
    this.box = new Box(lon(-20), lat(HEIGHT + 20), lon(WIDTH + 20), lat(-20));
  }

  private double lon(double x) {
    return (left + x) / worldPx * 360 - 180;
  }

  private double lat(double y) {
    return Math.toDegrees(Math.atan(Math.sinh(Math.PI * (1 - 2 * (top + y) / worldPx))));
  }

  private double x(double lon) {
    return TileId.across(lon) * worldPx - left;
  }

  private double y(double lat) {
    return TileId.down(lat) * worldPx - top;
  }

  private double metresPerPixel() {
    return 360 * Offset.metresPerDegreeEast(lat(HEIGHT / 2.0)) / worldPx;
  }

  static Stream<LatLon> points(List<List<List<Double>>> path) {
    return path.stream().flatMap(List::stream).map(point -> new LatLon(point.get(0), point.get(1)));
  }

  /** A stretch of one point shows as a dot. */
  void path(String style, List<List<List<Double>>> path) {
    marks.add(
        new Figure.Mark(
            style,
            path.stream()
                .map(stretch -> line(points(List.of(stretch))) + "h0")
                .collect(Collectors.joining())));
  }

  void dot(String style, LatLon at, String label) {
    ring(style, at, 4.5);
    label("flight", at, label);
  }

  void circle(String style, Circle circle) {
    ring(style, circle.centre(), circle.radiusM() / metresPerPixel());
  }

  private void ring(String style, LatLon at, double radius) {
    marks.add(
        new Figure.Mark(
            style,
            String.format(
                Locale.ROOT,
                "M%.1f %.1fa%3$.1f %3$.1f 0 1 0 %4$.1f 0a%3$.1f %3$.1f 0 1 0 -%4$.1f 0",
                x(at.lon()) - radius,
                y(at.lat()),
                radius,
                2 * radius)));
  }

  /** Beside its point, wherever it covers no other. */
  private void label(String style, LatLon at, String whole) {
    String text = whole.replaceFirst("(?s)(.{24}).+", "$1…");
    double width = text.codePoints().map(letter -> letter < 0x2E80 ? 8 : 13).sum();
    Stream.of(-5, 13, -21, 29)
        .flatMap(
            down ->
                Stream.of(8.0, -8 - width)
                    .map(right -> new Coordinate(x(at.lon()) + right, y(at.lat()) + down)))
        .map(start -> new Envelope(start.x, start.x + width, start.y - 12, start.y + 2))
        .filter(
            room ->
                new Envelope(0, WIDTH, 0, HEIGHT - 24).covers(room)
                    && taken.stream().noneMatch(room::intersects))
        .findFirst()
        .ifPresent(
            room -> {
              taken.add(room);
              labels.add(
                  new Figure.Label(
                      style, Math.round(room.getMinX()), Math.round(room.getMaxY() - 2), text));
            });
  }

  private String line(Stream<LatLon> points) {
    return points
        .map(at -> String.format(Locale.ROOT, "%.1f %.1f", x(at.lon()), y(at.lat())))
        .collect(Collectors.joining("L", "M", ""));
  }

  private Geometry clipped(Geometry area) {
    return OverlayNGRobust.overlay(area, Shapes.of(box), OverlayNG.INTERSECTION);
  }

  private Figure.Mark area(String style, Geometry shape) {
    StringBuilder path = new StringBuilder();
    DouglasPeuckerSimplifier.simplify(clipped(shape), 180 / worldPx)
        .apply(
            (GeometryComponentFilter)
                part -> {
                  if (part instanceof LinearRing ring && !ring.isEmpty()) {
                    path.append(line(Arrays.stream(ring.getCoordinates()).map(Shapes::latLon)))
                        .append('z');
                  }
                });
    return new Figure.Mark(style, path.toString());
  }

  Figure figure(String caption) {
    List<Figure.Picture> pictures = new ArrayList<>();
    List<Figure.Mark> under = new ArrayList<>();
    Set<String> credits = addTiles(pictures);
    if (pictures.isEmpty()) {
      boolean coast =
          WIDTH * metresPerPixel() >= COAST_FROM_M
              && ISLANDS.stream().anyMatch(Shapes.of(box)::intersects);
      under.add(area(coast ? "sea" : "land", Shapes.of(box)));
      ISLANDS.stream()
          .filter(island -> coast && box.overlaps(Shapes.bounds(island)))
          .forEach(island -> under.add(area("land", island)));
      credits.add(coast ? "Natural Earth" : "");
    }
    under.add(area("border", backdrop.jurisdiction().shape()));
    for (Zone zone : backdrop.zones()) {
      zone.volumes().stream()
          .map(Volume::footprint)
          .filter(footprint -> footprint.touches(box))
          .forEach(footprint -> under.add(area("zone", footprint.shape())));
      Optional.of(zone.volumes().get(0).footprint())
          .filter(footprint -> footprint.touches(box))
          .ifPresent(
              footprint ->
                  label(
                      "zone",
                      Shapes.latLon(clipped(footprint.shape()).getInteriorPoint().getCoordinate()),
                      zone.name()));
    }
    addGrid(under);
    backdrop.names().stream()
        .filter(place -> box.contains(place.at.lat(), place.at.lon()))
        .limit(MOST_NAMES)
        .forEach(place -> label("name", place.at, place.name));
    under.addAll(marks);
    return new Figure(
        WIDTH,
        HEIGHT,
        Words.joined(" ", caption, String.join(" ", credits)),
        pictures,
        under,
        labels);
  }

  /** Returns their credits. */
  private Set<String> addTiles(List<Figure.Picture> pictures) {
    int best =
        (int) Math.max(0, Math.min(FINEST_ZOOM, Math.round(Math.log(worldPx / 256) / Math.log(2))));
    OptionalInt kept =
        IntStream.iterate(best, zoom -> zoom >= Math.max(0, best - COARSER_ZOOMS), zoom -> zoom - 1)
            .filter(
                zoom -> backdrop.tiles().apply(tileAt(zoom, WIDTH / 2.0, HEIGHT / 2.0)).isPresent())
            .findFirst();
    Set<String> credits = new TreeSet<>();
    int zoom = kept.orElse(best);
    double side = worldPx / (1 << zoom);
    for (int x = tileAt(zoom, 0, 0).x(); x <= tileAt(zoom, WIDTH, 0).x(); x++) {
      for (int y = tileAt(zoom, 0, 0).y(); y <= tileAt(zoom, 0, HEIGHT).y(); y++) {
        BaseTiles.Tile tile =
            kept.isEmpty() ? null : backdrop.tiles().apply(new TileId(zoom, x, y)).orElse(null);
        if (tile != null || (kept.isEmpty() && backdrop.online())) {
          credits.add(tile == null ? "出典: 国土地理院" : tile.credit());
          pictures.add(
              new Figure.Picture(
                  tile == null
                      ? "https://cyberjapandata.gsi.go.jp/xyz/pale/"
                          + zoom
                          + "/"
                          + x
                          + "/"
                          + y
                          + ".png"
                      : "data:"
                          + tile.mediaType()
                          + ";base64,"
                          + Base64.getEncoder().encodeToString(tile.picture()),
                  x * side - left,
                  y * side - top,
                  side));
        }
      }
    }
    return credits;
  }

  private TileId tileAt(int zoom, double x, double y) {
    return TileId.at(zoom, (left + x) / worldPx, (top + y) / worldPx);
  }

  /** Lines of latitude and longitude place a map that has nothing else on it. Then the scale. */
  private void addGrid(List<Figure.Mark> under) {
    double step = Charts.roundStep((box.east() - box.west()) / 5);
    for (long n = (long) Math.ceil(box.west() / step); n * step < box.east(); n++) {
      under.add(new Figure.Mark("grid", "M" + Math.round(x(n * step)) + " 0V" + HEIGHT));
      labels.add(
          new Figure.Label(
              "name middle",
              Math.round(x(n * step)),
              12,
              Csv.decimal(Rounding.degrees(n * step)) + "°"));
    }
    for (long n = (long) Math.ceil(box.south() / step); n * step < box.north(); n++) {
      under.add(new Figure.Mark("grid", "M0 " + Math.round(y(n * step)) + "H" + WIDTH));
      labels.add(
          new Figure.Label(
              "name end",
              WIDTH - 3,
              Math.round(y(n * step)) - 2,
              Csv.decimal(Rounding.degrees(n * step)) + "°"));
    }
    double scaleM = Charts.roundStep(70 * metresPerPixel());
    long length = Math.round(scaleM / metresPerPixel());
    under.add(new Figure.Mark("solid", "M12 " + (HEIGHT - 16) + "v6h" + length + "v-6"));
    labels.add(
        new Figure.Label(
            "scale",
            18 + length,
            HEIGHT - 9,
            (scaleM < 1000 ? Words.metres(scaleM) : Math.round(scaleM / 1000) + " km") + "  N↑"));
  }
}
