package sorami.tracking.registry;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import sorami.maps.tiles.TileSource;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Fields;
import sorami.tracking.support.json.Json;

/**
 * Something that an admin can set while the platform runs.
 *
 * @param whenDamaged stands in for a stored value that cannot be read, and allows the least
 * @param check refuses a value that a client may not send, given the name for its refusal
 * @param reader converts a value in its {@linkplain #known stored form}
 */
public record AdminSetting<T>(
    String name,
    JsonNodeType type,
    JsonNode byDefault,
    JsonNode whenDamaged,
    BiConsumer<String, JsonNode> check,
    Function<JsonNode, T> reader) {
  private static final int LONGEST_DELAY_S = 366 * 86_400;
  private static final int MOST_DESTINATIONS = 1000;
  private static final JsonNode NONE = NullNode.getInstance();

  /** How long after an identification the owner is told of it. */
  public static final AdminSetting<Duration> IDENTIFICATION_DELAY =
      new AdminSetting<>(
          "identificationDelayS",
          JsonNodeType.NUMBER,
          IntNode.valueOf(7 * 86_400),
          IntNode.valueOf(LONGEST_DELAY_S),
          (name, json) -> Check.wholeNumber(name, numeral(json), 0, LONGEST_DELAY_S),
          json -> Duration.ofSeconds(count(json, 0)));

  /** Where GSI's elevation tiles are. */
  public static final AdminSetting<Optional<TileSource>> ELEVATION_TILES = tiles("elevationTiles");

  public static final AdminSetting<Optional<TileSource>> MAP_TILES = tiles("mapTiles");

  public static final AdminSetting<String> MAP_CREDIT =
      new AdminSetting<>(
          "mapCredit",
          JsonNodeType.STRING,
          NONE,
          NONE,
          (name, json) -> Check.optionalText(name, text(name, json), Check.NAME_LENGTH),
          json -> json.asText(""));

  /** How long history is kept. By default it is for ever. */
  public static final AdminSetting<Optional<Duration>> RETENTION =
      new AdminSetting<>(
          "retentionDays",
          JsonNodeType.NUMBER,
          NONE,
          NONE,
          (name, json) -> Check.wholeNumber(name, json.isNull() ? "1" : numeral(json), 1, 36_500),
          json -> json.isNull() ? Optional.empty() : Optional.of(Duration.ofDays(count(json, 1))));

  public static final AdminSetting<List<URI>> WEBHOOK_DESTINATIONS =
      new AdminSetting<>(
          "webhookDestinations",
          JsonNodeType.ARRAY,
          Json.MAPPER.createArrayNode(),
          Json.MAPPER.createArrayNode(),
          (name, json) -> checkEach(name, json, Webhook::address),
          json ->
              items(json)
                  .map(address -> Webhook.absolute(URI.create(address.textValue())))
                  .toList());

  /** Addresses, and domains whose every address is allowed. */
  public static final AdminSetting<List<String>> MAIL_DESTINATIONS =
      new AdminSetting<>(
          "mailDestinations",
          JsonNodeType.ARRAY,
          Json.MAPPER.createArrayNode(),
          Json.MAPPER.createArrayNode(),
          (name, json) -> {
            if (!json.isArray()) {
              throw ErrorCode.WRONG_TYPE.refusal(name);
            }
            checkEach(name, json, Webhook::checkMailDestination);
          },
          json -> items(json).map(JsonNode::asText).toList());

  /**
   * How long pilots' positions are kept, unless history is kept less long. With 0 none is stored.
   */
  public static final AdminSetting<Duration> PILOT_RETENTION =
      new AdminSetting<>(
          "pilotRetentionDays",
          JsonNodeType.NUMBER,
          IntNode.valueOf(30),
          IntNode.valueOf(30),
          (name, json) -> Check.wholeNumber(name, numeral(json), 0, 36_500),
          json -> Duration.ofDays(count(json, 0)));

  /** The air pressure at sea level in hPa, which corrects pressure altitudes. */
  public static final AdminSetting<Optional<Double>> QNH =
      new AdminSetting<>(
          "qnhHpa",
          JsonNodeType.NUMBER,
          NONE,
          NONE,
          AdminSetting::checkQnh,
          json -> Optional.of(json).filter(JsonNode::isNumber).map(JsonNode::doubleValue));

  /** The weather changes, so that pressure holds only until then. */
  public static final AdminSetting<Optional<Instant>> QNH_UNTIL =
      new AdminSetting<>(
          "qnhUntil",
          JsonNodeType.STRING,
          NONE,
          NONE,
          (name, json) -> time(name, json),
          json -> time("qnhUntil", json));

  public static final List<AdminSetting<?>> ALL =
      List.of(
          IDENTIFICATION_DELAY,
          ELEVATION_TILES,
          MAP_TILES,
          MAP_CREDIT,
          RETENTION,
          WEBHOOK_DESTINATIONS,
          MAIL_DESTINATIONS,
          PILOT_RETENTION,
          QNH,
          QNH_UNTIL);

  public static Optional<AdminSetting<?>> named(String name) {
    return ALL.stream().filter(known -> known.name().equals(name)).findFirst();
  }

  /** The form to store of what a client sent. */
  public JsonNode accept(JsonNode sent) {
    check.accept(name, sent);
    return known(sent);
  }

  /**
   * Only what has meaning. Version 0.1.0 took a list or an object for text, and read it as none.
   */
  public JsonNode known(JsonNode json) {
    JsonNode known = json.isContainerNode() && type != JsonNodeType.ARRAY ? NONE : json;
    boolean holdsText = type == JsonNodeType.STRING || type == JsonNodeType.ARRAY;
    if (holdsText && known.isValueNode() && !known.isNull()) {
      known = TextNode.valueOf(known.asText().strip());
    }
    requireNonNull(reader.apply(known));
    return known;
  }

  public JsonNode json(Registry registry) {
    return registry.setting(name).orElse(byDefault);
  }

  @SuppressWarnings("unchecked") // Only this setting's reader fills its place.
  public T in(Registry registry) {
    return (T) registry.readSettings.computeIfAbsent(name, key -> reader.apply(json(registry)));
  }

  private static AdminSetting<Optional<TileSource>> tiles(String name) {
    return new AdminSetting<>(
        name,
        JsonNodeType.STRING,
        NONE,
        NONE,
        (field, json) -> checkTiles(field, text(field, json)),
        json -> TileSource.of(json.asText("")));
  }

  /** Blank text means none. */
  private static void checkTiles(String name, String text) {
    Check.optionalText(name, text, 500);
    if (TileSource.of(text).filter(source -> !source.isValid()).isPresent()) {
      throw ErrorCode.BAD_TILE_SOURCE.refusal(name, "/srv/tiles/{z}/{x}/{y}.png");
    }
  }

  private static void checkQnh(String name, JsonNode json) {
    if (!json.isNull()) {
      Check.number(name, json.isNumber() ? json.doubleValue() : Double.NaN, 870, 1085);
    }
  }

  private static Optional<Instant> time(String name, JsonNode json) {
    return Optional.of(text(name, json))
        .filter(text -> !text.isEmpty())
        .flatMap(text -> Check.time(name, text));
  }

  private static void checkEach(String name, JsonNode json, BiConsumer<String, String> check) {
    if (json.size() > MOST_DESTINATIONS) {
      throw ErrorCode.LIST_TOO_LONG.refusal(name, MOST_DESTINATIONS);
    }
    for (JsonNode address : items(json).toList()) {
      check.accept(name, address.asText());
      if (!address.isTextual()) {
        throw ErrorCode.WRONG_TYPE.refusal(name);
      }
    }
  }

  private static Stream<JsonNode> items(JsonNode json) {
    return json.isArray() ? json.valueStream() : Stream.of(json);
  }

  private static String text(String name, JsonNode json) {
    return Fields.text(Json.MAPPER.createObjectNode().set(name, json), name).orElse("");
  }

  private static String numeral(JsonNode json) {
    return json.isNumber() ? json.asText() : "";
  }

  private static int count(JsonNode json, int least) {
    if (!json.isInt() || json.intValue() < least) {
      throw new IllegalArgumentException("not a count");
    }
    return json.intValue();
  }
}
