package sorami.maps.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Set;
import java.util.stream.DoubleStream;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TiffReader;
import sorami.core.geo.LatLon;
import sorami.maps.ground.Grid;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.MapException;

/** A GeoTIFF of one band, in degrees. */
final class GeoTiff {
  /** The most cells, at eight bytes each, and some room for tags. It is read whole. */
  private static final long MOST_BYTES = 9L * Grid.MOST_CELLS;

  /** None, LZW, Deflate under both its numbers, and PackBits. */
  private static final Set<Integer> COMPRESSIONS = Set.of(1, 5, 8, 32_946, 32_773);

  // GeoKeys and their values.
  private static final int MODEL_TYPE = 1024;
  private static final int GEOGRAPHIC = 2;
  private static final int RASTER_TYPE = 1025;
  private static final int PIXEL_IS_POINT = 2;
  private static final int DATUM = 2048;
  private static final int TOKYO = 4301;

  private static final int VERTICAL_SYSTEM = 4096;
  private static final int VERTICAL_UNIT = 4099;
  private static final Set<Integer> SYSTEMS_IN_FEET = Set.of(5702, 6360, 8228);
  private static final Set<Integer> FEET = Set.of(9002, 9003);

  private static final double FOOT_M = 0.3048;
  private static final double COARSEST_DEGREES = 0.05;

  private GeoTiff() {}

  static String load(Path file, String name, TileStore store) throws IOException, SQLException {
    if (Files.size(file) > MOST_BYTES) {
      throw MapException.Fault.TOO_LARGE.exception();
    }
    TiffTags tags;
    Rasters raster;
    Grid grid;
    try {
      byte[] bytes = Files.readAllBytes(file);
      FileDirectory image = TiffReader.readTiff(bytes).getFileDirectory();
      tags = new TiffTags(image);
      if (image.getImageWidth().longValue() * image.getImageHeight().longValue()
          > Grid.MOST_CELLS) {
        throw MapException.Fault.TOO_LARGE.exception();
      }
      // The library gets a predictor wrong in a big-endian file.
      boolean misread =
          bytes[0] == 'M'
              && DoubleStream.of(tags.numbers(FieldTagType.Predictor)).anyMatch(code -> code > 1);
      if (misread
          || !DoubleStream.of(tags.numbers(FieldTagType.Compression))
              .allMatch(code -> COMPRESSIONS.contains((int) code))) {
        throw MapException.Fault.KIND_OF_TIFF.exception();
      }
      if (image.getSamplesPerPixel() != 1 || image.getMaxBitsPerSample() < 16) {
        throw MapException.Fault.NOT_HEIGHTS.exception();
      }
      raster = image.readRasters();
      grid = grid(tags, raster);
    } catch (RuntimeException e) {
      // The library has no one exception for a damaged file.
      throw (MapException) MapException.Fault.DAMAGED.exception().initCause(e);
    }
    float noData = noData(tags.text(FieldTagType.GDAL_NODATA));
    double unitM = isInFeet(tags) ? FOOT_M : 1;
    double scale = tags.ofBand("scale").map(Double::parseDouble).orElse(1.0);
    double offset = tags.ofBand("offset").map(Double::parseDouble).orElse(0.0);
    return Intake.ofGrid(
        name,
        grid,
        (column, row) -> {
          float value = raster.getFirstPixelSample(column, row).floatValue();
          return value == noData ? Float.NaN : (float) ((value * scale + offset) * unitM);
        },
        store);
  }

  private static boolean isInFeet(TiffTags tags) {
    return FEET.contains(tags.geoKey(VERTICAL_UNIT))
        || SYSTEMS_IN_FEET.contains(tags.geoKey(VERTICAL_SYSTEM))
        || tags.ofBand("unittype").orElse("").matches("(?i).*(ft|foot|feet).*");
  }

  private static Grid grid(TiffTags tags, Rasters raster) throws MapException {
    double[] scale = tags.numbers(FieldTagType.ModelPixelScale);
    double[] tie = tags.numbers(FieldTagType.ModelTiepoint);
    if (scale.length < 2
        || tie.length < 6
        || tags.geoKey(MODEL_TYPE) != GEOGRAPHIC
        || tags.geoKey(DATUM) == TOKYO) {
      throw MapException.Fault.PROJECTED.exception();
    }
    double toMiddle = tags.geoKey(RASTER_TYPE) == PIXEL_IS_POINT ? 0 : 0.5;
    double lonStep = scale[0];
    double latStep = scale[1];
    LatLon first =
        new LatLon(tie[4] - (toMiddle - tie[1]) * latStep, tie[3] + (toMiddle - tie[0]) * lonStep);
    if (!first.isOnEarth() || !(Math.min(lonStep, latStep) > 0)) {
      throw MapException.Fault.PROJECTED.exception();
    }
    if (Math.max(lonStep, latStep) > COARSEST_DEGREES) {
      throw MapException.Fault.TOO_LARGE.exception();
    }
    return new Grid(
        first.lon(), first.lat(), lonStep, latStep, raster.getWidth(), raster.getHeight());
  }

  private static float noData(String text) {
    return text.matches("-?[0-9.]+([eE][+-]?[0-9]+)?") ? Float.parseFloat(text) : Float.NaN;
  }
}
