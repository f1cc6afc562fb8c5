package sorami.edge.decode.mavlink;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import sorami.core.aircraft.Scheme;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Decoder;
import sorami.edge.decode.Moment;
import sorami.edge.decode.RecordingClock;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;
import sorami.edge.decode.remoteid.Advert;
import sorami.edge.decode.remoteid.Joiner;
import sorami.edge.input.Feed;

/** Reads an autopilot's own position and battery, and the traffic that MAVLink receivers report. */
public final class MavlinkDecoder implements Decoder {
  private final Settings settings;
  private final RecordingClock clock;
  private final Joiner remoteId;
  private final Map<Integer, Vehicle> vehicles = new HashMap<>();

  public MavlinkDecoder(Settings settings) {
    this.settings = settings;
    this.clock = new RecordingClock(settings);
    this.remoteId = new Joiner(settings);
  }

  @Override
  public void decode(Feed feed, Sink sink) throws IOException {
    Scanner scanner = new Scanner(feed.bytes(), sink);
    try {
      for (Scanner.Message message = scanner.next(); message != null; message = scanner.next()) {
        sink.recognised();
        Moment heard =
            message.loggedAtMs().isPresent()
                ? Moment.written(message.loggedAtMs().getAsLong(), feed)
                : Moment.unwritten(feed, settings);
        try {
          read(message, heard, sink);
        } catch (BadRecordException e) {
          e.reportTo(sink, "byte " + message.offset());
        }
        remoteId.release(heard.ms(), sink);
      }
    } finally {
      remoteId.releaseAll(sink);
    }
  }

  private void read(Scanner.Message message, Moment heard, Sink sink) throws BadRecordException {
    ByteBuffer payload = message.payload();
    Vehicle vehicle = vehicles.computeIfAbsent(message.system(), system -> new Vehicle());
    switch (message.type()) {
      case HEARTBEAT -> vehicle.heartbeat(payload);
      case SYS_STATUS -> vehicle.status(payload);
      case SYSTEM_TIME -> vehicle.systemTime(payload);
      case GPS_RAW_INT -> vehicle.gnss(0, payload.get(28));
      case GPS2_RAW -> vehicle.gnss(1, payload.get(32));
      case GLOBAL_POSITION_INT ->
          sink.reception(
              clock.stamp(
                  vehicle
                      .position(payload)
                      .setTransmitter(
                          Scheme.MAVLINK.transmitter(settings.station() + "/" + message.system())),
                  heard));
      case ADSB_VEHICLE ->
          sink.reception(
              clock.stamp(
                  AdsbVehicle.read(payload),
                  new Moment(
                      heard.ms() - AdsbVehicle.ageMs(payload), heard.imported(), heard.guessed())));
      case OPEN_DRONE_ID_MESSAGE_PACK -> remoteId.hear(advert(payload), heard, sink);
    }
  }

  /** Bytes 2 to 21 are an ID or a MAC address. From 22 on it is a pack without its first byte. */
  private static Advert advert(ByteBuffer payload) {
    byte[] idOrMac = new byte[20];
    payload.get(2, idOrMac);
    String address = HexFormat.of().withUpperCase().formatHex(idOrMac).replaceFirst("(00)+$", "");
    return new Advert(address, null, payload.slice(21, payload.limit() - 21).put(0, (byte) 0xF0));
  }
}
