package sorami.maps.files;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFImageReadParam;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.maps.ground.Grid;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.MapException;

/** A GeoTIFF of one band, in degrees and metres. */
final class GeoTiff {
  private static final int GDAL_NO_DATA = 42_113;

  // GeoKeys and their values.
  private static final int MODEL_TYPE = 1024;
  private static final int GEOGRAPHIC = 2;
  private static final int RASTER_TYPE = 1025;
  private static final int PIXEL_IS_POINT = 2;
  private static final int DATUM = 2048;
  private static final int TOKYO = 4301;

  private static final double COARSEST_DEGREES = 0.05;

  private GeoTiff() {}

  static String load(Path file, String name, TileStore store) throws IOException, SQLException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("tiff").next();
    Grid grid;
    Raster raster;
    float noData;
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      reader.setInput(in);
      TIFFImageReadParam everything = new TIFFImageReadParam();
      everything.setReadUnknownTags(true);
      if ((long) reader.getWidth(0) * reader.getHeight(0) > Grid.MOST_CELLS) {
        throw MapException.Fault.TOO_LARGE.exception();
      }
      // The tags are read again only for a new input.
      in.seek(0);
      reader.setInput(in);
      IIOImage image = reader.readAll(0, everything);
      TIFFDirectory tags = TIFFDirectory.createFromMetadata(image.getMetadata());
      raster = ((BufferedImage) image.getRenderedImage()).getRaster();
      if (raster.getNumBands() != 1 || raster.getSampleModel().getSampleSize(0) < 16) {
        throw MapException.Fault.NOT_HEIGHTS.exception();
      }
      grid = grid(tags, raster);
      noData = noData(tags.getTIFFField(GDAL_NO_DATA));
    } catch (IIOException | IndexOutOfBoundsException | ClassCastException e) {
      throw MapException.Fault.DAMAGED.exception();
    } finally {
      reader.dispose();
    }
    return Intake.ofGrid(
        name,
        grid,
        (column, row) -> {
          float heightM = raster.getSampleFloat(column, row, 0);
          return heightM == noData ? Float.NaN : heightM;
        },
        store);
  }

  private static Grid grid(TIFFDirectory tags, Raster raster) throws MapException {
    TIFFField scale = tags.getTIFFField(GeoTIFFTagSet.TAG_MODEL_PIXEL_SCALE);
    TIFFField tie = tags.getTIFFField(GeoTIFFTagSet.TAG_MODEL_TIE_POINT);
    TIFFField keys = tags.getTIFFField(GeoTIFFTagSet.TAG_GEO_KEY_DIRECTORY);
    if (scale == null
        || tie == null
        || keys == null
        || key(keys, MODEL_TYPE) != GEOGRAPHIC
        || key(keys, DATUM) == TOKYO) {
      throw MapException.Fault.PROJECTED.exception();
    }
    double toMiddle = key(keys, RASTER_TYPE) == PIXEL_IS_POINT ? 0 : 0.5;
    double lonStep = scale.getAsDouble(0);
    double latStep = scale.getAsDouble(1);
    LatLon first =
        new LatLon(
            tie.getAsDouble(4) - (toMiddle - tie.getAsDouble(1)) * latStep,
            tie.getAsDouble(3) + (toMiddle - tie.getAsDouble(0)) * lonStep);
    if (!first.isOnEarth() || !(Math.min(lonStep, latStep) > 0)) {
      throw MapException.Fault.PROJECTED.exception();
    }
    if (Math.max(lonStep, latStep) > COARSEST_DEGREES) {
      throw MapException.Fault.TOO_LARGE.exception();
    }
    return new Grid(
        first.lon(), first.lat(), lonStep, latStep, raster.getWidth(), raster.getHeight());
  }

  /** The directory has four numbers for each key: its ID first and its value last. */
  private static int key(TIFFField keys, int id) {
    return IntStream.range(1, keys.getCount() / 4)
        .filter(n -> keys.getAsInt(4 * n) == id)
        .map(n -> keys.getAsInt(4 * n + 3))
        .findFirst()
        .orElse(0);
  }

  private static float noData(@Nullable TIFFField tag) {
    String text = tag == null ? "" : tag.getAsString(0).strip();
    return text.matches("-?[0-9.]+([eE][+-]?[0-9]+)?") ? Float.parseFloat(text) : Float.NaN;
  }
}
