package sorami.maps.ground;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import sorami.core.geo.LatLon;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.Bounds;
import sorami.maps.tiles.MapException;
import sorami.maps.tiles.TileId;

/**
 * Heights at even steps of latitude and longitude. A model is stored as it came, in pieces, since
 * turning it into web Mercator tiles would round off its summits.
 *
 * @param west the longitude of the first cell's middle
 * @param north its latitude
 */
public record Grid(
    double west, double north, double lonStep, double latStep, int columns, int rows) {
  private static final int PIECES_A_DEGREE = 4;
  public static final long MOST_CELLS = 16_000_000;

  /** A model's height at a cell, or NaN. */
  public interface Heights {
    float mslM(int column, int row);
  }

  /** Pieces are numbered like tiles of zoom 0, from the south-west of the world. */
  static TileId pieceAt(double lat, double lon) {
    return new TileId(
        0,
        (int) Math.floor((lon + 180) * PIECES_A_DEGREE),
        (int) Math.floor((lat + 90) * PIECES_A_DEGREE));
  }

  public double cellM() {
    return latStep * LatLon.METRES_PER_DEGREE;
  }

  /** To the cells' outer edges. */
  public Bounds bounds() {
    return new Bounds(
        Math.max(-180, west - lonStep / 2),
        Math.max(-90, north - (rows - 0.5) * latStep),
        Math.min(180, west + (columns - 0.5) * lonStep),
        Math.min(90, north + latStep / 2));
  }

  /** Each piece has a rim of its neighbours' cells. */
  public void cut(Heights heights, TileStore.Sink sink) throws IOException, SQLException {
    // A model's edge often lies on a whole degree, and what is beyond that is its neighbour's.
    TileId first = pieceAt(north - (rows - 1.01) * latStep, west + 0.01 * lonStep);
    TileId last = pieceAt(north - 0.01 * latStep, west + (columns - 1.01) * lonStep);
    double side = 1.0 / PIECES_A_DEGREE;
    for (int x = first.x(); x <= last.x(); x++) {
      for (int y = first.y(); y <= last.y(); y++) {
        int left = Math.max(0, (int) Math.floor((x * side - 180 - west) / lonStep));
        int right = Math.min(columns - 1, (int) Math.ceil(((x + 1) * side - 180 - west) / lonStep));
        int top = Math.max(0, (int) Math.floor((north - (y + 1) * side + 90) / latStep));
        int bottom = Math.min(rows - 1, (int) Math.ceil((north - y * side + 90) / latStep));
        Grid piece =
            new Grid(
                west + left * lonStep,
                north - top * latStep,
                lonStep,
                latStep,
                right - left + 1,
                bottom - top + 1);
        sink.accept(
            new TileId(0, x, y),
            piece.encode((column, row) -> heights.mslM(left + column, top + row)));
      }
    }
  }

  /** Deflated and big-endian: this record's six fields, then a float for each cell. */
  private byte[] encode(Heights heights) throws IOException {
    ByteBuffer plain =
        ByteBuffer.allocate(40 + 4 * columns * rows)
            .putDouble(west)
            .putDouble(north)
            .putDouble(lonStep)
            .putDouble(latStep)
            .putInt(columns)
            .putInt(rows);
    for (int i = 0; i < columns * rows; i++) {
      plain.putFloat(heights.mslM(i % columns, i / columns));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater quick = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(bytes, quick)) {
      out.write(plain.array());
    } finally {
      quick.end();
    }
    return bytes.toByteArray();
  }

  static Patch decode(byte[] piece) throws IOException {
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(new InflaterInputStream(new ByteArrayInputStream(piece))))) {
      Grid grid =
          new Grid(
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readInt(),
              in.readInt());
      if (grid.columns < 1 || grid.rows < 1 || (long) grid.columns * grid.rows > MOST_CELLS) {
        throw MapException.Fault.DAMAGED.exception();
      }
      float[] heightsM = new float[grid.columns * grid.rows];
      byte[] cells = new byte[Float.BYTES * heightsM.length];
      in.readFully(cells);
      ByteBuffer.wrap(cells).asFloatBuffer().get(heightsM);
      return new Piece(grid, new Cells(grid.columns, heightsM, 0));
    }
  }

  private record Piece(Grid grid, Cells cells) implements Patch {
    @Override
    public Optional<Ground> at(Spot spot) {
      return cells.at(
          (spot.lon() - grid.west) / grid.lonStep,
          (grid.north - spot.lat()) / grid.latStep,
          grid.cellM());
    }

    @Override
    public int bytes() {
      return cells.bytes();
    }
  }
}
