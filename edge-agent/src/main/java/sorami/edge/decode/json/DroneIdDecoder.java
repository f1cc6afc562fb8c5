package sorami.edge.decode.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sorami.core.fix.Fixes;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Fields;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;
import sorami.edge.decode.remoteid.BasicId;
import sorami.edge.decode.remoteid.Broadcast;
import sorami.edge.decode.remoteid.JoiningDecoder;
import sorami.edge.decode.remoteid.Location;
import sorami.edge.input.Feed;

/** Reads WarDragon's DroneID JSON, which brings Remote ID and DJI's own broadcasts. */
public final class DroneIdDecoder extends JoiningDecoder {
  private static final String BASIC_ID = "Basic ID";
  private static final String LOCATION = "Location/Vector Message";
  private static final String SYSTEM = "System Message";
  private static final List<String> AUTHENTICATION =
      List.of("Auth Message", "Authentication Message");
  private static final List<String> OTHERS = List.of("Self-ID Message", "Operator ID Message");

  /** These mark a signal that was only detected, and come with the sensor's own position. */
  private static final Pattern DETECTION = Pattern.compile("(?i)(drone|fpv)-alert.*");

  /** What the DJI receiver puts in place of a serial number that it could not read. */
  private static final Pattern NO_SERIAL = Pattern.compile("(?i)unknown|9{10,}|0+|none");

  private static final Pattern PAST_THE_HOUR =
      Pattern.compile("(\\d{1,3}) ?min (\\d{1,2}(?:\\.\\d+)?) ?s");

  public DroneIdDecoder(Settings settings) {
    super(settings);
  }

  @Override
  public void decode(Feed feed, Sink sink) throws IOException {
    new JsonValues(feed.bytes(), "[{\"" + BASIC_ID + "\"", sink)
        .read(
            (frame, place) -> {
              List<JsonNode> parts = new ArrayList<>();
              (frame.isArray() ? frame : List.of(frame)).forEach(parts::add);
              // Their ESP32, which alone sends single objects, repeats what it last heard.
              read(
                  parts,
                  frame.isArray() ? Broadcast.Repeats.PASSED_ON : Broadcast.Repeats.REMEMBERED,
                  Moment.unwritten(feed, settings),
                  new Fields(sink, place));
            });
  }

  private static List<JsonNode> all(List<JsonNode> parts, String key) {
    return parts.stream().map(part -> part.path(key)).filter(JsonNode::isObject).toList();
  }

  private void read(List<JsonNode> parts, Broadcast.Repeats repeats, Moment heard, Fields fields)
      throws BadRecordException {
    Sink sink = fields.sink();
    if (Stream.of(List.of(BASIC_ID, LOCATION, SYSTEM), AUTHENTICATION, OTHERS)
        .flatMap(List::stream)
        .allMatch(key -> all(parts, key).isEmpty())) {
      sink.passOver("other JSON message");
      return;
    }
    sink.recognised();
    List<JsonNode> ids = all(parts, BASIC_ID);
    if (!all(parts, "Signal Info").isEmpty()
        || ids.stream()
            .anyMatch(id -> DETECTION.matcher(id.path("id").asText().strip()).matches())) {
      throw new BadRecordException(
          Fault.NO_FIX,
          "a signal was detected but not decoded, so the position may be the sensor's own");
    }
    List<JsonNode> holders =
        Stream.of(ids, parts, all(parts, LOCATION), all(parts, SYSTEM))
            .flatMap(List::stream)
            .toList();
    List<String> addresses =
        holders.stream()
            .map(holder -> holder.path("MAC").asText(""))
            .filter(mac -> !mac.isBlank() && !NO_SERIAL.matcher(mac).matches())
            .map(mac -> mac.toUpperCase(Locale.ROOT))
            .distinct()
            .toList();
    List<BasicId> names = ids.stream().map(DroneIdDecoder::basicId).toList();
    if (addresses.size() > 1
        || names.stream()
                .filter(id -> id.idType() == BasicId.SERIAL_NUMBER)
                .map(BasicId::text)
                .distinct()
                .count()
            > 1) {
      throw new BadRecordException(Fault.UNATTRIBUTED, "it mixes the messages of several aircraft");
    }
    if (addresses.isEmpty() && ids.isEmpty()) {
      if (!all(parts, LOCATION).isEmpty()) {
        throw new BadRecordException(
            Fault.UNATTRIBUTED, "a location came with neither an ID nor an address");
      }
      sink.passOver("message with no ID or address");
      return;
    }
    Broadcast broadcast = new Broadcast(addresses.isEmpty() ? "" : addresses.get(0), repeats);
    names.forEach(broadcast::id);
    holders.stream()
        .filter(holder -> holder.has("RSSI"))
        .findFirst()
        .ifPresent(holder -> broadcast.rssi(new Measures(holder, fields).get("RSSI")));
    for (JsonNode system : all(parts, SYSTEM)) {
      Measures numbers = new Measures(system, fields);
      broadcast
          .pilot(numbers.get("latitude", "operator_lat"), numbers.get("longitude", "operator_lon"))
          .dated(system.path("timestamp_raw").asInt());
    }
    if (AUTHENTICATION.stream().anyMatch(key -> !all(parts, key).isEmpty())) {
      broadcast.authentication();
    }
    all(parts, LOCATION)
        .forEach(location -> broadcast.location(() -> location(new Measures(location, fields))));
    joiner.hear(broadcast, heard, sink);
  }

  private static BasicId basicId(JsonNode basic) {
    String id = basic.path("id").asText("");
    String text = NO_SERIAL.matcher(id).matches() ? "" : id;
    int aircraftType =
        code(
            basic.path("ua_type"),
            "",
            "aeroplane|airplane|fixed.wing(?!.*vertical)",
            "helicopter|multirotor",
            "gyroplane",
            "hybrid|vtol",
            "ornithopter",
            "glider");
    int idType = code(basic.path("id_type"), "", "serial", "registration", "utm|uuid", "session");
    return idType == 0
        ? BasicId.untyped(text, aircraftType)
        : BasicId.of(idType, text, aircraftType);
  }

  /**
   * A code of the standard, given as its number or in words. The words for each code are given in
   * order.
   */
  private static int code(JsonNode value, String... words) {
    String text = value.asText("").toLowerCase(Locale.ROOT);
    if (text.matches("\\d{1,2}")) {
      return Integer.parseInt(text);
    }
    return IntStream.range(1, words.length)
        .map(n -> words.length - n)
        .filter(n -> Pattern.compile(words[n]).matcher(text).find())
        .findFirst()
        .orElse(0);
  }

  private static Location location(Measures numbers) throws BadRecordException {
    JsonNode message = numbers.object();
    Location.Builder location =
        new Location.Builder(
                numbers.degrees("latitude"), numbers.degrees("longitude"), numbers.fields()::drop)
            .status(
                code(
                    message.has("op_status") ? message.path("op_status") : message.path("status"),
                    "",
                    "ground",
                    "airborne",
                    "emergency"))
            .motion(numbers.get("direction"), numbers.get("speed"), numbers.get("vert_speed"))
            // Despite its name, the height is above take-off unless its type says otherwise.
            .heights(
                numbers.get("pressure_altitude", "alt_pressure"),
                numbers.get("geodetic_altitude"),
                numbers.get("height_agl"),
                code(message.path("height_type"), "", "agl|ground") == 1);
    JsonNode accuracy =
        message.has("horiz_acc") ? message.path("horiz_acc") : message.path("horizontal_accuracy");
    if (accuracy.isInt()) {
      location.accuracy(accuracy.intValue());
    } else if (accuracy.asText("").matches("< ?[\\d.]+ ?m")) {
      location.accuracyM(numbers.get("horiz_acc", "horizontal_accuracy"));
    }
    return location.at(secondsOfHour(numbers));
  }

  /** Writers differ on the unit of a small bare number, so only seconds since 1970 count. */
  private static double secondsOfHour(Measures numbers) {
    Matcher parts = PAST_THE_HOUR.matcher(numbers.object().path("timestamp").asText("").strip());
    if (parts.matches()) {
      return Integer.parseInt(parts.group(1)) * 60 + Double.parseDouble(parts.group(2));
    }
    double number = numbers.get("timestamp");
    return Fixes.isTime((long) (number * 1000)) ? number % 3600 : Double.NaN;
  }
}
