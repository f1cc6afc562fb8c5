package sorami.tracking.registry.gazetteer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import sorami.core.geo.LatLon;

/** The bundled names of cities, towns and villages, the largest first. */
public final class Towns {
  public static final List<NamedPlace> ALL = read();

  private static final Map<String, List<NamedPlace>> BY_NAME =
      ALL.stream().collect(Collectors.groupingBy(town -> town.name));

  private Towns() {}

  /** Of the nearest town of that name, or else empty. */
  public static String reading(String name, LatLon near) {
    return BY_NAME.getOrDefault(name, List.of()).stream()
        .min(Comparator.comparingDouble(town -> town.at.distanceM(near)))
        .map(town -> town.reading)
        .orElse("");
  }

  /** Each line has a name, a prefecture, readings, a latitude, a longitude and a rank. */
  private static List<NamedPlace> read() {
    try (InputStream file = requireNonNull(Towns.class.getResourceAsStream("/towns.tsv"))) {
      return new String(file.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.split("\t", -1))
          .sorted(Comparator.comparing(cells -> cells[5]))
          .map(
              cells ->
                  NamedPlace.point(
                      cells[0],
                      cells[1],
                      cells[2],
                      new LatLon(Double.parseDouble(cells[3]), Double.parseDouble(cells[4]))))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
