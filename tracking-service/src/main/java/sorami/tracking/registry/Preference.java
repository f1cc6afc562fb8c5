package sorami.tracking.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import sorami.tracking.geo.TileSource;
import sorami.tracking.http.Check;

/**
 * Something that an admin can set while the platform runs.
 *
 * @param reader checks a value and converts it, given the name for its refusal
 */
public record Preference<T>(
    String name, JsonNode byDefault, BiFunction<String, JsonNode, T> reader) {
  /** How long after an identification the owner is told of it. */
  public static final Preference<Duration> IDENTIFICATION_DELAY =
      new Preference<>(
          "identificationDelayS",
          IntNode.valueOf(7 * 86_400),
          (name, json) ->
              Duration.ofSeconds(Check.wholeNumber(name, json.toString(), 0, 366 * 86_400)));

  /** Where GSI's elevation tiles are. */
  public static final Preference<Optional<TileSource>> ELEVATION_TILES =
      new Preference<>(
          "elevationTiles",
          com.fasterxml.jackson.databind.node.NullNode.getInstance(),
          TileSource::parse);

  public static final List<Preference<?>> ALL = List.of(IDENTIFICATION_DELAY, ELEVATION_TILES);

  public JsonNode json(Registry registry) {
    return registry.preference(name).orElse(byDefault);
  }

  @SuppressWarnings("unchecked") // Only this preference's reader fills its place.
  public T in(Registry registry) {
    return (T)
        registry.readPreferences.computeIfAbsent(name, key -> reader.apply(name, json(registry)));
  }
}
