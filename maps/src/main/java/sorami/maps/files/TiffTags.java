package sorami.maps.files;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.FileDirectoryEntry;

/** What a GeoTIFF says of itself. */
record TiffTags(FileDirectory directory) {
  /** Empty if the tag is absent. */
  double[] numbers(FieldTagType tag) {
    return values(tag).mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }

  String text(FieldTagType tag) {
    return values(tag).map(String::valueOf).collect(Collectors.joining()).strip();
  }

  /** The directory has four numbers for each key: its ID first and its value last. Absent is 0. */
  int geoKey(int id) {
    double[] keys = numbers(FieldTagType.GeoKeyDirectory);
    return IntStream.range(1, keys.length / 4)
        .filter(n -> keys[4 * n] == id)
        .map(n -> (int) keys[4 * n + 3])
        .findFirst()
        .orElse(0);
  }

  /** GDAL keeps the band's {@code scale}, {@code offset} and {@code unittype} as XML. */
  Optional<String> ofBand(String role) {
    return Pattern.compile("role=\"" + role + "\"[^<>]{0,200}>([^<]*)")
        .matcher(text(FieldTagType.GDAL_METADATA))
        .results()
        .findFirst()
        .map(found -> found.group(1).strip());
  }

  private Stream<?> values(FieldTagType tag) {
    FileDirectoryEntry entry = directory.get(tag);
    if (entry == null) {
      return Stream.empty();
    }
    return entry.getValues() instanceof List<?> all ? all.stream() : Stream.of(entry.getValues());
  }
}
