package sorami.tracking.files.places;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.DoubleStream;
import sorami.tracking.files.uploads.Upload;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.json.Json;

/**
 * Parses JSON into a tree in which each list of positions is one array of numbers. As ordinary
 * nodes, a prefecture's boundaries would take ten times the memory.
 */
final class CompactJson {
  private final JsonParser parser;
  private int nodes;
  private int positions;

  private CompactJson(JsonParser parser) {
    this.parser = parser;
  }

  static JsonNode parse(String text) {
    try (JsonParser parser = Json.MAPPER.createParser(text)) {
      parser.nextToken();
      JsonNode root = new CompactJson(parser).value(false);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "there is more after its end");
      }
      return root;
    } catch (JsonProcessingException e) {
      String fault = String.valueOf(e.getOriginalMessage());
      throw e.getLocation() == null
          ? ErrorCode.JSON_UNREADABLE.refusal(fault)
          : ErrorCode.JSON_BROKEN.refusal(e.getLocation().getLineNr(), fault);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As x, y, x, y and so on. Empty for a node that is no list of positions. */
  static double[] positions(JsonNode node) {
    return node instanceof POJONode packed ? (double[]) packed.getPojo() : new double[0];
  }

  /** TopoJSON calls both its lists of positions and its lists of their numbers "arcs". */
  private JsonNode value(boolean mayPack) throws IOException {
    if (++nodes > Upload.MAX_PARTS) {
      throw ErrorCode.FILE_TOO_MANY_VALUES.refusal(Upload.MAX_PARTS);
    }
    if (parser.isExpectedStartObjectToken()) {
      ObjectNode object = JsonNodeFactory.instance.objectNode();
      boolean isRoot = nodes == 1;
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        object.set(name, value(name.equals("coordinates") || (isRoot && name.equals("arcs"))));
      }
      return object;
    }
    if (parser.isExpectedStartArrayToken()) {
      return list(mayPack);
    }
    return parser.currentToken().isNumeric()
        ? JsonNodeFactory.instance.numberNode(parser.getDoubleValue())
        : JsonNodeFactory.instance.textNode(parser.getValueAsString(""));
  }

  private JsonNode list(boolean mayPack) throws IOException {
    ArrayNode list = JsonNodeFactory.instance.arrayNode();
    DoubleStream.Builder packed = null;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      int before = nodes;
      JsonNode item = value(mayPack);
      if (mayPack && item.path(0).isNumber() && item.path(1).isNumber()) {
        if (++positions > PlaceFile.MOST_POINTS) {
          throw ErrorCode.TOO_MANY_PLACES.refusal(PlaceFile.MOST_PLACES, PlaceFile.MOST_POINTS);
        }
        packed =
            (packed == null ? DoubleStream.builder() : packed)
                .add(item.get(0).doubleValue())
                .add(item.get(1).doubleValue());
        nodes = before;
      } else {
        list.add(item);
      }
    }
    return packed == null ? list : new POJONode(packed.build().toArray());
  }
}
