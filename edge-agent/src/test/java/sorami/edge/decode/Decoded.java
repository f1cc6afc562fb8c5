package sorami.edge.decode;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import sorami.core.fix.FixTimes;
import sorami.core.proto.Reception;
import sorami.core.proto.SensorStatus;
import sorami.edge.input.Feed;
import sorami.edge.station.Format;
import sorami.edge.station.ReceptionJson;

/** What a decoder makes of some bytes. */
public final class Decoded implements Sink {
  public static final Instant NOW = Instant.parse("2026-06-01T06:00:00Z");
  public static final Settings SETTINGS =
      new Settings("here", Clock.fixed(NOW, ZoneOffset.UTC), ZoneId.of("Asia/Tokyo"), null, null);

  public final List<Reception> receptions = new ArrayList<>();
  public final List<String> rejects = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public final List<String> passedOver = new ArrayList<>();
  public final List<String> droppedFields = new ArrayList<>();
  public final List<SensorStatus> sensors = new ArrayList<>();

  public static Decoded of(Format format, byte[] bytes) {
    return of(format, SETTINGS, Feed.live(new ByteArrayInputStream(bytes)));
  }

  public static Decoded of(Format format, Settings settings, Feed feed) {
    Decoded decoded = new Decoded();
    try {
      Decoder decoder = format.decoder(settings);
      decoder.decode(feed, decoded);
      decoder.finish(decoded);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return decoded;
  }

  public List<String> times() {
    return receptions.stream()
        .map(r -> Instant.ofEpochMilli(FixTimes.timeMs(r, 0)).toString())
        .toList();
  }

  public List<JsonNode> lines() {
    return receptions.stream().<JsonNode>map(r -> ReceptionJson.of(r, 0)).toList();
  }

  public List<String> transmitters() {
    return receptions.stream().map(Reception::getTransmitter).toList();
  }

  @Override
  public void reception(Reception reception) {
    receptions.add(reception);
  }

  @Override
  public void reject(Fault fault, String place, String detail) {
    rejects.add(place + ": " + fault.label() + ": " + detail);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public void passOver(String kind) {
    passedOver.add(kind);
  }

  @Override
  public void dropField(String place, String detail) {
    droppedFields.add(place + ": " + detail);
  }

  @Override
  public void sensor(SensorStatus sensor) {
    sensors.add(sensor);
  }
}
