package sorami.edge.decode.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import sorami.core.aircraft.SensorIds;
import sorami.core.fix.Fixes;
import sorami.core.proto.Position;
import sorami.core.proto.SensorStatus;
import sorami.core.proto.StationPlace;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fields;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Positions;
import sorami.edge.decode.Recent;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;
import sorami.edge.decode.remoteid.Broadcast;
import sorami.edge.decode.remoteid.JoiningDecoder;
import sorami.edge.decode.sbs.SbsAircraft;
import sorami.edge.input.Feed;

/** Reads what BlueMark's DroneScout sensors publish: JSON objects, plain or compressed. */
public final class DroneScoutDecoder extends JoiningDecoder {
  private static final List<String> KINDS =
      List.of("data", "status", "location", "aircraft", "mobile network");
  private static final String START = "{\"protocol\"";
  private static final long LIVE_MS = 10_000;

  private final SbsAircraft aircraft = new SbsAircraft();
  private final Map<String, Boolean> late = new Recent<>();

  public DroneScoutDecoder(Settings settings) {
    super(settings);
  }

  @Override
  public void decode(Feed feed, Sink sink) throws IOException {
    JsonValues.Reader plain = (message, place) -> read(message, feed, new Fields(sink, place));
    new JsonValues(feed.bytes(), START, sink)
        .read(
            new JsonValues.Reader() {
              @Override
              public void value(JsonNode message, String place) throws BadRecordException {
                plain.value(message, place);
              }

              @Override
              public boolean other(BufferedInputStream in, String place) throws IOException {
                if (!Unpacker.isNext(in)) {
                  return false;
                }
                try {
                  new JsonValues(new ByteArrayInputStream(Unpacker.unpack(in)), START, sink)
                      .read(plain);
                } catch (BadRecordException e) {
                  e.reportTo(sink, place);
                }
                return true;
              }
            });
  }

  private void read(JsonNode message, Feed feed, Fields fields) throws BadRecordException {
    Sink sink = fields.sink();
    String kind = KINDS.stream().filter(key -> message.path(key).isObject()).findFirst().orElse("");
    JsonNode body = message.path(kind);
    if (kind.isEmpty() || !(message.has("protocol") || body.has("sensor ID"))) {
      sink.passOver("other JSON message");
      return;
    }
    sink.recognised();
    Measures numbers = new Measures(body, fields);
    SensorStatus.Builder news = SensorIds.status(body.path("sensor ID").asText(""));
    String sensor = news.getId();
    try {
      switch (kind) {
        case "data" -> {
          Broadcast broadcast =
              new Broadcast(body.path("MAC address").asText(""), Broadcast.Repeats.REMEMBERED)
                  .heardBy(sensor)
                  .rssi(numbers.get("RSSI"));
          joiner.hear(
              UasData.read(body.path("UASdata").asText(), broadcast, fields),
              heard(numbers, sensor, feed),
              sink);
        }
        case "aircraft" ->
            aircraft(body.path("SBS").asText(), sensor, heard(numbers, sensor, feed), fields);
        case "status" ->
            news.setStatus(
                "%.24s".formatted(body.path("status").asText("").replaceAll("[^ -~]", "")));
        case "location" -> {
          Position.Builder at =
              Positions.at(numbers.degrees("latitude"), numbers.degrees("longitude"));
          news.setPlace(StationPlace.newBuilder().setLat(at.getLat()).setLon(at.getLon()));
        }
        default -> sink.passOver(kind + " report");
      }
    } finally {
      if (!sensor.isEmpty()) {
        sink.sensor(news.build());
      }
    }
  }

  /**
   * A broker keeps messages and a sensor sends them in batches, so the sensor's own time counts.
   */
  private Moment heard(Measures numbers, String sensor, Feed feed) {
    Moment arrival = Moment.unwritten(feed, settings);
    double stamp = numbers.get("timestamp");
    long stampMs = (long) (Fixes.isTime((long) stamp) ? stamp : stamp * 1000);
    if (!Fixes.isTime(stampMs)) {
      if (!Double.isNaN(stamp)) {
        numbers.fields().drop("its timestamp is no date; check the sensor's clock");
      }
      return arrival;
    }
    if (arrival.imported()) {
      return Moment.written(stampMs, feed);
    }
    if (arrival.ms() - stampMs > LIVE_MS && late.put(sensor, true) == null) {
      numbers
          .fields()
          .sink()
          .warn(
              "a message of sensor %s is dated %d s ago, so it is not live; if it is new, check the sensor's clock and this machine's"
                  .formatted(sensor, (arrival.ms() - stampMs) / 1000));
    }
    return Moment.written(Math.min(stampMs, arrival.ms()), feed);
  }

  private void aircraft(String lines, String sensor, Moment heard, Fields fields) {
    for (String line : lines.split("[;\r\n]+", -1)) {
      try {
        if (!line.isBlank()) {
          aircraft
              .read(line, heard, cells -> heard, fields)
              .ifPresent(reception -> fields.sink().reception(reception.setSensor(sensor).build()));
        }
      } catch (BadRecordException e) {
        e.reportTo(fields.sink(), fields.place());
      }
    }
  }
}
