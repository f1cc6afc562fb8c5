package sorami.maps.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import sorami.maps.ground.Grid;
import sorami.maps.ground.GsiTile;
import sorami.maps.store.TileSet;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.Bounds;
import sorami.maps.tiles.MapException;
import sorami.maps.tiles.Pictures;
import sorami.maps.tiles.TileId;

/** Makes a set of the tiles that a file gives. */
final class Intake {
  static final int MOST_TILES = 1_000_000;
  private static final long MOST_BYTES = 4L << 30;
  private static final int MOST_LETTERS = 200;

  /** Gives a file's tiles. It is asked twice: to check and measure them, and to keep them. */
  interface Tiles {
    void each(TileStore.Sink sink) throws IOException, SQLException;
  }

  private final CRC32C sum = new CRC32C();
  private final IntSummaryStatistics zooms = new IntSummaryStatistics();
  private long bytes;
  private @Nullable Bounds bounds;

  private Intake() {}

  /** Returns the set's ID. */
  static String ofTiles(TileSet.Kind kind, String name, String credit, Tiles tiles, TileStore store)
      throws IOException, SQLException {
    Intake intake = new Intake();
    tiles.each(
        (id, tile) -> {
          if (!id.exists()) {
            throw MapException.Fault.DAMAGED.exception();
          }
          if (kind == TileSet.Kind.GROUND) {
            GsiTile.heightsM(tile);
          } else if (Pictures.mediaType(tile).isEmpty()) {
            throw MapException.Fault.VECTOR.exception();
          }
          intake.note(id, tile, id.bounds());
        });
    return intake.keep(kind, name, credit, 0, tiles, store);
  }

  static String ofGrid(String name, Grid grid, Grid.Heights heights, TileStore store)
      throws IOException, SQLException {
    Intake intake = new Intake();
    Map<TileId, byte[]> pieces = new LinkedHashMap<>();
    grid.cut(
        heights,
        (id, piece) -> {
          intake.note(id, piece, grid.bounds());
          pieces.put(id, piece);
        });
    Tiles tiles =
        sink -> {
          for (Map.Entry<TileId, byte[]> piece : pieces.entrySet()) {
            sink.accept(piece.getKey(), piece.getValue());
          }
        };
    return intake.keep(TileSet.Kind.GRID, name, "", grid.cellM(), tiles, store);
  }

  private void note(TileId id, byte[] tile, Bounds covered) throws MapException {
    sum.update(ByteBuffer.allocate(12).putInt(id.zoom()).putInt(id.x()).putInt(id.y()).array());
    sum.update(tile);
    zooms.accept(id.zoom());
    bytes += tile.length;
    bounds = bounds == null ? covered : bounds.union(covered);
    if (zooms.getCount() > MOST_TILES || bytes > MOST_BYTES) {
      throw MapException.Fault.TOO_LARGE.exception();
    }
  }

  private String keep(
      TileSet.Kind kind, String name, String credit, double cellM, Tiles tiles, TileStore store)
      throws IOException, SQLException {
    if (bounds == null) {
      throw MapException.Fault.DAMAGED.exception();
    }
    String id = TileSet.idOf(kind + " " + bounds + " " + bytes + " " + sum.getValue());
    store.save(
        new TileSet(
            id,
            kind,
            plain(name),
            plain(withoutMarkup(credit)),
            bounds,
            zooms.getMin(),
            zooms.getMax(),
            cellM,
            "",
            List.of(),
            new TileSet.Progress(TileSet.State.READY, zooms.getCount())));
    tiles.each((tileId, tile) -> store.insert(id, tileId, tile));
    store.recount(id);
    return id;
  }

  /** Files give their credit as HTML, and it is shown as text. */
  private static String withoutMarkup(String html) {
    return html.replaceAll("<[^<>]*>", "")
        .replace("&copy;", "©")
        .replace("&nbsp;", " ")
        .replace("&amp;", "&");
  }

  private static String plain(String text) {
    return text.replaceAll("\\p{Cc}", " ")
        .strip()
        .codePoints()
        .limit(MOST_LETTERS)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }
}
