package sorami.edge.decode.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sorami.core.aircraft.SensorIds;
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
import sorami.edge.decode.text.Lines;
import sorami.edge.decode.text.Lines.Line;
import sorami.edge.input.Feed;

/** Reads the JSON lines of ESP32 scanners, such as drone-mesh-mapper's and Sky-Spy's. */
public final class Esp32Decoder extends JoiningDecoder {
  /** The firmware prints an ID as it was broadcast, with any quotation marks in it. */
  private static final Pattern ID =
      Pattern.compile(
          "(?s)(\"basic_id\"\\s*:\\s*\")(.{0,40}?)(\"\\s*(?:,\\s*\"(?:node_id|band|channel)\"\\s*:\\s*\"?[\\w. -]*\"?\\s*){0,3}}\\s*$)");

  private static final Pattern NOT_A_NUMBER = Pattern.compile("(?<=\":) ?-?(nan|inf)\\b");
  private static final Pattern HEARTBEAT = Pattern.compile("(?i)\"heartbeat\"|device is active");

  private static final ObjectReader STRICT =
      JsonValues.MAPPER
          .reader()
          .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  public Esp32Decoder(Settings settings) {
    super(settings);
  }

  @Override
  public void decode(Feed feed, Sink sink) throws IOException {
    Lines lines = new Lines(feed.bytes(), sink);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      String text = line.text();
      int start = text.indexOf('{');
      if (start >= 0 && text.contains("\"mac\"")) {
        // A line that a reset cut off runs into the next.
        int last = text.lastIndexOf("{\"mac\":\"");
        if (last > start && text.length() - last > 60) {
          sink.reject(Fault.CUT_OFF, line.place(), "its first message ends early");
          start = last;
        }
        try {
          read(
              text.substring(start),
              Moment.unwritten(feed, settings),
              new Fields(sink, line.place()));
        } catch (BadRecordException e) {
          e.reportTo(sink, line.place());
        }
      } else if (HEARTBEAT.matcher(text).find()) {
        sink.recognised();
      } else {
        sink.passOver("other line");
      }
    }
  }

  private void read(String line, Moment heard, Fields fields) throws BadRecordException {
    Matcher id = ID.matcher(line);
    boolean unescaped = id.find() && (id.group(2).contains("\\") || !isSound(line));
    JsonNode report = parse(unescaped ? line.substring(0, id.start(2)) + id.group(3) : line);
    if (!report.has("mac")
        || Stream.of("drone_lat", "pilot_lat", "basic_id").noneMatch(report::has)) {
      fields.sink().passOver("other line");
      return;
    }
    Measures numbers = new Measures(report, fields);
    // It is 0 until a height has been heard.
    double heightM = numbers.get("drone_altitude");
    Broadcast broadcast =
        new Broadcast(report.path("mac").asText(""), Broadcast.Repeats.REMEMBERED)
            .heardBy(SensorIds.of(report.path("node_id").asText("")))
            .rssi(numbers.get("rssi"))
            .id(BasicId.untyped(unescaped ? id.group(2) : report.path("basic_id").asText(""), 0))
            .pilot(numbers.get("pilot_lat"), numbers.get("pilot_long"))
            // The firmware calls it sea level, but prints the height above the ellipsoid.
            .location(
                () ->
                    new Location.Builder(
                            numbers.degrees("drone_lat"),
                            numbers.degrees("drone_long"),
                            fields::drop)
                        .heights(Double.NaN, heightM == 0 ? Double.NaN : heightM, Double.NaN, false)
                        .at(0));
    if (report.hasNonNull("node_id") && !report.get("node_id").asText().isBlank()) {
      fields.sink().sensor(SensorIds.status(report.get("node_id").asText()).build());
    }
    joiner.hear(broadcast, heard, fields.sink());
  }

  /** False where an ID has ended the object early, or brought a key a second time. */
  private static boolean isSound(String line) {
    try {
      return STRICT.readTree(line).isObject();
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  private static JsonNode parse(String line) throws BadRecordException {
    try {
      return JsonValues.MAPPER.readTree(NOT_A_NUMBER.matcher(line).replaceAll("null"));
    } catch (JsonProcessingException e) {
      throw line.contains("}")
          ? new BadRecordException(Fault.BAD_VALUE, "it is not valid JSON")
          : new BadRecordException(Fault.CUT_OFF, "its JSON ends early");
    }
  }
}
