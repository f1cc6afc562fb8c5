package sorami.tracking.files.places;

import java.nio.ByteBuffer;
import java.util.List;
import sorami.core.text.Encodings;
import sorami.tracking.files.uploads.Shapefile;
import sorami.tracking.registry.gazetteer.NamedPlace;
import sorami.tracking.support.errors.ErrorCode;

/**
 * What a file of places holds. The content tells the format.
 *
 * @param skipped the rows or features, from 1, that have no name or no usable position
 */
public record PlaceFile(List<NamedPlace> places, List<Long> skipped) {
  static final int MOST_PLACES = 100_000;
  static final int MOST_POINTS = 2_000_000;

  public static PlaceFile read(byte[] file) {
    Features features = new Features();
    if (file.length > 3 && file[0] == 'P' && file[1] == 'K' && file[2] == 3) {
      ZippedPlaces.read(file, features);
    } else {
      readText(file, features);
    }
    return features.finish();
  }

  static void readText(byte[] file, Features features) {
    if (Shapefile.startsLikeOne(file)) {
      throw ErrorCode.SHAPEFILE_INCOMPLETE.refusal();
    }
    if (file.length > 3 && ByteBuffer.wrap(file).getInt() == ZippedPlaces.OLD_WORKBOOK) {
      throw ErrorCode.WORKBOOK.refusal();
    }
    String text = Encodings.decode(file).replace("\u001A", "").strip();
    if (text.isEmpty()) {
      throw ErrorCode.FILE_EMPTY.refusal();
    }
    if (text.startsWith("{")) {
      JsonPlaces.read(text, features);
    } else {
      CsvPlaces.read(file, features);
    }
  }
}
