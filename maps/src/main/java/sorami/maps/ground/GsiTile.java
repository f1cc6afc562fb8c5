package sorami.maps.ground;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import sorami.core.geo.LatLon;
import sorami.maps.tiles.MapException;
import sorami.maps.tiles.TileId;

/** One of GSI's elevation tiles, whose pixels are 24 bits of two's complement, in centimetres. */
public final class GsiTile implements Patch {
  private static final int SIZE = 256;
  private static final int NO_DATA = 1 << 23;
  private static final double SHORE_M = 5;
  private static final double EQUATOR_M = 360 * LatLon.METRES_PER_DEGREE;

  /** A prefecture takes thousands of the finest tiles. GSI gives their own error as 5 m. */
  private static final double FINEST_TOLERANCE_M = 0.5;

  private final TileId id;
  private final Cells cells;
  private final double cellM;

  GsiTile(TileId id, byte[] png) throws MapException {
    this.id = id;
    this.cells =
        new Cells(SIZE, heightsM(png), id.zoom() == Level.FINEST_ZOOM ? FINEST_TOLERANCE_M : 0);
    this.cellM = cellM(id.zoom(), id.bounds().south());
  }

  static double cellM(int zoom, double lat) {
    return EQUATOR_M * Math.cos(Math.toRadians(lat)) / SIZE / (1 << zoom);
  }

  /** Row by row, with NaN for a void. Throws for a picture whose colours are no heights. */
  public static float[] heightsM(byte[] png) throws MapException {
    int[] pixels = pixels(png);
    float[] heightsM = new float[pixels.length];
    int absurd = 0;
    for (int i = 0; i < pixels.length; i++) {
      boolean isVoid = (pixels[i] & 0xFF_FFFF) == NO_DATA || pixels[i] >>> 24 == 0;
      heightsM[i] = isVoid ? Float.NaN : (pixels[i] << 8 >> 8) / 100f;
      absurd += isVoid || Cells.isGround(heightsM[i]) ? 0 : 1;
    }
    if (absurd > pixels.length / 100) {
      throw MapException.Fault.NOT_HEIGHTS.exception();
    }
    return heightsM;
  }

  /** The size is read first, since a small file can declare a vast picture. */
  private static int[] pixels(byte[] png) throws MapException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    try {
      reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(png)));
      if (reader.getWidth(0) == SIZE && reader.getHeight(0) == SIZE) {
        return reader.read(0).getRGB(0, 0, SIZE, SIZE, null, 0, SIZE);
      }
    } catch (IOException e) {
      throw MapException.Fault.DAMAGED.exception();
    } finally {
      reader.dispose();
    }
    throw MapException.Fault.NOT_HEIGHTS.exception();
  }

  @Override
  public Optional<Ground> at(Spot spot) {
    double count = 1 << id.zoom();
    Optional<Ground> ground =
        cells.at(
            (spot.across() * count - id.x()) * SIZE - 0.5,
            (spot.down() * count - id.y()) * SIZE - 0.5,
            cellM);
    return ground.isEmpty() && cells.lowestM < SHORE_M ? Optional.of(Ground.SEA) : ground;
  }

  @Override
  public int bytes() {
    return cells.bytes();
  }
}
