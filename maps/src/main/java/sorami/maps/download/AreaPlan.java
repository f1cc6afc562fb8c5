package sorami.maps.download;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.maps.ground.Level;
import sorami.maps.store.TileSet;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.Bounds;
import sorami.maps.tiles.MapException;
import sorami.maps.tiles.TileId;
import sorami.maps.tiles.TileSource;

/**
 * What preparing an area would download: its ground first, since that matters more, then its map.
 */
public record AreaPlan(TileSet ground, TileSet map) {
  public static final String GSI = "https://cyberjapandata.gsi.go.jp/xyz";
  public static final String TERMS = "https://maps.gsi.go.jp/development/ichiran.html";
  public static final int MOST_TILES = 200_000;
  public static final int COARSEST_MAP_ZOOM = 9;
  public static final int FINEST_MAP_ZOOM = 18;

  /** Round a jurisdiction, since drones come from outside it. */
  private static final double MARGIN_M = 1000;

  private static final int COARSEST_GROUND_ZOOM = 8;

  /** Single buildings show at this zoom. */
  private static final int USUAL_MAP_ZOOM = 16;

  /** Unless the user asks for more, the map is kept to about this. */
  private static final int USUAL_MAP_TILES = 50_000;

  private static final String CREDIT = "地理院タイル（国土地理院）";

  /** Assumed, from a mountain tile of 119 kB. Plains are smaller, and the sea has none. */
  private static final long GROUND_TILE_BYTES = 100_000;

  private static final long MAP_TILE_BYTES = 40_000;

  /**
   * Plans it.
   *
   * @param server has {@code dem_png} and {@code pale} under it, as GSI's has
   * @param mapZoom the finest; null to suit the area's size
   */
  public static AreaPlan of(
      String name, List<Bounds> wanted, String server, @Nullable Integer mapZoom)
      throws MapException {
    if (server.matches("(?i)https?://([^/]*[.])?(openstreetmap|osm)[.][a-z.]+(:\\d+)?(/.*)?")) {
      throw MapException.Fault.FORBIDDEN_SERVER.exception();
    }
    // As they will be stored, so that the same request later finds the same sets.
    List<Bounds> all =
        wanted.stream().map(Bounds::text).distinct().sorted().map(Bounds::parse).toList();
    List<Bounds> boxes =
        all.stream()
            .filter(box -> all.stream().noneMatch(other -> !other.equals(box) && other.covers(box)))
            .toList();
    int zoom = requireNonNullElse(mapZoom, USUAL_MAP_ZOOM);
    while (mapZoom == null
        && zoom > COARSEST_MAP_ZOOM
        && tiles(boxes, COARSEST_MAP_ZOOM, zoom).size() > USUAL_MAP_TILES) {
      zoom--;
    }
    String shown = name.isEmpty() ? boxes.get(0).text() : name;
    AreaPlan plan =
        new AreaPlan(
            set(
                TileSet.Kind.GROUND,
                shown,
                source(server, "dem_png"),
                boxes,
                COARSEST_GROUND_ZOOM,
                Level.FINEST_ZOOM),
            set(TileSet.Kind.MAP, shown, source(server, "pale"), boxes, COARSEST_MAP_ZOOM, zoom));
    if (plan.tiles() > MOST_TILES) {
      throw MapException.Fault.AREA_TOO_LARGE.exception();
    }
    return plan;
  }

  /**
   * A box round each polygon of a jurisdiction in well-known text, so that the sea between islands
   * is left out.
   */
  public static List<Bounds> around(String wkt) {
    Pattern corner = Pattern.compile("(-?\\d[-0-9.E]*) (-?\\d[-0-9.E]*)");
    return Stream.of(wkt.split("\\(\\(", -1))
        .skip(1)
        .flatMap(
            polygon ->
                corner
                    .matcher(polygon)
                    .results()
                    .map(
                        at ->
                            Bounds.parse(
                                at.group(1)
                                    + ","
                                    + at.group(2)
                                    + ","
                                    + at.group(1)
                                    + ","
                                    + at.group(2)))
                    .reduce(Bounds::union)
                    .stream())
        .map(bounds -> bounds.padded(MARGIN_M))
        .toList();
  }

  public static boolean isServer(String server) {
    TileSource source = source(server, "pale");
    return source.isRemote() && source.isValid() && !server.contains("{");
  }

  public List<TileSet> sets() {
    return List.of(ground, map);
  }

  public long tiles() {
    return ground.progress().wanted() + map.progress().wanted();
  }

  public long estimatedBytes() {
    return ground.progress().wanted() * GROUND_TILE_BYTES
        + map.progress().wanted() * MAP_TILE_BYTES;
  }

  /** If the server answers at once. */
  public Duration leastTime() {
    return Download.PAUSE.multipliedBy(tiles());
  }

  /** Marks what is missing as to be downloaded. */
  public void begin(TileStore store) throws SQLException {
    for (TileSet set : sets()) {
      if (store.set(set.id()).filter(TileSet::isReady).isEmpty()) {
        store.save(set);
      }
    }
  }

  private static TileSource source(String server, String layer) {
    return new TileSource(server.strip().replaceFirst("/*$", "/") + layer + "/{z}/{x}/{y}.png");
  }

  private static TileSet set(
      TileSet.Kind kind,
      String name,
      TileSource source,
      List<Bounds> boxes,
      int minZoom,
      int maxZoom) {
    return new TileSet(
        TileSet.idOf(
            source.template() + " " + maxZoom + " " + boxes.stream().map(Bounds::text).toList()),
        kind,
        name,
        CREDIT,
        boxes.stream().reduce(Bounds::union).orElseThrow(),
        minZoom,
        maxZoom,
        0,
        source.template(),
        boxes,
        new TileSet.Progress(TileSet.State.DOWNLOADING, tiles(boxes, minZoom, maxZoom).size()));
  }

  /** The coarsest first, so that a part is of use. It stops at one more than the most. */
  static Set<TileId> tiles(List<Bounds> boxes, int minZoom, int maxZoom) {
    Set<TileId> tiles = new LinkedHashSet<>();
    for (int zoom = minZoom; zoom <= maxZoom; zoom++) {
      for (Bounds box : boxes) {
        TileId first = TileId.at(zoom, TileId.across(box.west()), TileId.down(box.north()));
        TileId last = TileId.at(zoom, TileId.across(box.east()), TileId.down(box.south()));
        for (int y = first.y(); y <= last.y(); y++) {
          for (int x = first.x(); x <= last.x(); x++) {
            if (tiles.add(new TileId(zoom, x, y)) && tiles.size() > MOST_TILES) {
              return tiles;
            }
          }
        }
      }
    }
    return tiles;
  }
}
