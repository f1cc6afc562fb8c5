package sorami.tracking.registry;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import sorami.tracking.geo.TileSource;
import sorami.tracking.http.Check;
import sorami.tracking.plumbing.Json;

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
      new Preference<>("elevationTiles", NullNode.getInstance(), TileSource::parse);

  public static final Preference<Optional<TileSource>> MAP_TILES =
      new Preference<>("mapTiles", NullNode.getInstance(), TileSource::parse);

  public static final Preference<String> MAP_CREDIT =
      new Preference<>(
          "mapCredit",
          NullNode.getInstance(),
          (name, json) ->
              requireNonNullElse(Check.optionalText(name, json.asText(""), Check.NAME_LENGTH), ""));

  /** How long history is kept. By default it is for ever. */
  public static final Preference<Optional<Duration>> RETENTION =
      new Preference<>(
          "retentionDays",
          NullNode.getInstance(),
          (name, json) ->
              json.isNull()
                  ? Optional.empty()
                  : Optional.of(
                      Duration.ofDays(Check.wholeNumber(name, json.toString(), 1, 36_500))));

  public static final Preference<List<URI>> WEBHOOK_DESTINATIONS =
      new Preference<>(
          "webhookDestinations",
          Json.MAPPER.createArrayNode(),
          (name, json) ->
              (json.isArray() ? json.valueStream() : Stream.of(json))
                  .map(address -> Webhook.address(name, address.asText()))
                  .toList());

  public static final List<Preference<?>> ALL =
      List.of(
          IDENTIFICATION_DELAY,
          ELEVATION_TILES,
          MAP_TILES,
          MAP_CREDIT,
          RETENTION,
          WEBHOOK_DESTINATIONS);

  public JsonNode json(Registry registry) {
    return registry.preference(name).orElse(byDefault);
  }

  @SuppressWarnings("unchecked") // Only this preference's reader fills its place.
  public T in(Registry registry) {
    return (T)
        registry.readPreferences.computeIfAbsent(name, key -> reader.apply(name, json(registry)));
  }
}
