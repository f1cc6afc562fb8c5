package sorami.edge.decode.mavlink;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import sorami.core.aircraft.Scheme;
import sorami.core.fix.Fixes;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fields;
import sorami.edge.decode.FrozenTime;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Plausible;
import sorami.edge.decode.Recent;
import sorami.edge.decode.RecordingClock;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;
import sorami.edge.decode.remoteid.JoiningDecoder;
import sorami.edge.input.Feed;

/** Reads an autopilot's own position and battery, and the traffic that MAVLink receivers report. */
public final class MavlinkDecoder extends JoiningDecoder {
  private static final long TICK_MS = 900;

  /** What is kept of one system. Each of its components has a clock of its own. */
  private record Source(Vehicle vehicle, Fallback fallback, FrozenTime stamps, Uptime gnssClock) {}

  private final RecordingClock clock;
  private final Map<Integer, Source> sources = new HashMap<>();
  private final Map<Integer, Uptime> uptimes = new Recent<>();
  private final UnreadMessages unread = new UnreadMessages();
  private final Undated undated = new Undated();

  public MavlinkDecoder(Settings settings) {
    super(settings);
    this.clock = new RecordingClock(settings);
  }

  @Override
  public void decode(Feed feed, Sink sink) throws IOException {
    Scanner scanner = new Scanner(feed.bytes(), unread, sink);
    for (Scanner.Message message = scanner.next(); message != null; message = scanner.next()) {
      sink.recognised();
      Moment heard =
          message.loggedAtMs().isPresent()
              ? Moment.written(message.loggedAtMs().getAsLong(), feed)
              : Moment.unwritten(feed, settings);
      if (!heard.guessed()) {
        undated.release(sink);
      }
      Fields fields = new Fields(sink, "byte " + message.offset());
      try {
        read(message, heard, fields);
      } catch (BadRecordException e) {
        e.reportTo(sink, fields.place());
      }
      joiner.release(heard.ms(), sink);
    }
  }

  @Override
  public void finish(Sink sink) {
    sources.values().forEach(source -> source.fallback().finish());
    undated.release(sink);
    super.finish(sink);
  }

  private void read(Scanner.Message message, Moment heard, Fields fields)
      throws BadRecordException {
    ByteBuffer payload = message.payload();
    Sink sink = fields.sink();
    Source source =
        sources.computeIfAbsent(
            message.system(),
            system ->
                new Source(new Vehicle(), new Fallback(), new FrozenTime(TICK_MS), new Uptime()));
    Vehicle vehicle = source.vehicle();
    Uptime uptime =
        uptimes.computeIfAbsent(
            message.system() << 8 | message.component(), component -> new Uptime());
    Own own = new Own(message.system(), source, heard, fields);
    switch (message.type()) {
      case HEARTBEAT -> vehicle.heartbeat(payload);
      case SYS_STATUS -> vehicle.battery(payload.get(30));
      case SYSTEM_TIME -> {
        uptime.systemTime(payload);
        undated.date(uptime, sink);
      }
      case GPS_RAW_INT -> own.raw(payload, 0, 24, payload.get(28));
      case GPS2_RAW -> own.raw(payload, 1, 28, payload.get(32));
      case GLOBAL_POSITION_INT -> {
        if (vehicle.speaksThrough(message.component())) {
          source.fallback().estimateCame();
          own.stamped(vehicle.fused(payload), uptime, payload.getInt(0)).run();
        } else {
          sink.passOver("position of another component");
        }
      }
      case HIGH_LATENCY -> own.stamped(vehicle.highLatency(payload), uptime, 0).run();
      case HIGH_LATENCY2 ->
          own.stamped(vehicle.highLatency2(payload), uptime, payload.getInt(0)).run();
      case ADSB_VEHICLE ->
          sink.reception(
              clock.stamp(
                  AdsbVehicle.read(payload, fields),
                  new Moment(
                      heard.ms() - AdsbVehicle.ageMs(payload), heard.imported(), heard.guessed())));
      default -> {
        if (OpenDroneId.isOwnLocation(message) && !source.fallback().isNeeded()) {
          sink.passOver("autopilot's own Remote ID location");
        } else {
          joiner.hear(OpenDroneId.read(message, settings.station(), fields), heard, sink);
        }
      }
    }
  }

  /** Makes receptions of the vehicle's own position in one message. */
  private final class Own {
    private final int system;
    private final Source source;
    private final Moment heard;
    private final Fields fields;

    Own(int system, Source source, Moment heard, Fields fields) {
      this.system = system;
      this.source = source;
      this.heard = heard;
      this.fields = fields;
    }

    /**
     * Its time is since 1970 or since the start, as its size shows. The second receiver is a spare.
     */
    void raw(ByteBuffer payload, int receiver, int velocityAt, int fixType)
        throws BadRecordException {
      Vehicle vehicle = source.vehicle();
      vehicle.gnss(receiver, fixType);
      if (receiver == 0 ? !vehicle.hasFix(0) : vehicle.hasFix(0) || !vehicle.hasFix(1)) {
        if (receiver == 0 && source.fallback().isNeeded()) {
          fields.sink().passOver("GPS_RAW_INT with no fix");
        }
        return;
      }
      long timeMs = payload.getLong(0) / 1000;
      Position.Builder position = vehicle.raw(payload, velocityAt, fixType);
      source
          .fallback()
          .offer(
              Fixes.isTime(timeMs)
                  ? dated(position, timeMs)
                  : stamped(position, source.gnssClock(), (int) timeMs),
              heard);
    }

    private Runnable dated(Position.Builder position, long epochMs) {
      Reception.Builder reception = reception(position);
      if (!source.stamps().hear(epochMs, reception.getPosition(), heard)) {
        reception.setEpochMs(epochMs);
      }
      return () -> fields.sink().reception(clock.stamp(reception, heard));
    }

    /** What passes the position on. An uptime of 0 is none. */
    Runnable stamped(Position.Builder position, Uptime uptime, int timeBootMs) {
      if (timeBootMs != 0) {
        uptime.advanceTo(timeBootMs);
        if (uptime.epochMs().isPresent()) {
          return dated(position, uptime.epochMs().getAsLong());
        }
        if (heard.guessed()) {
          long elapsedMs = uptime.elapsedMs();
          return () -> undated.add(reception(position), uptime, elapsedMs, heard, fields.sink());
        }
      }
      return () -> fields.sink().reception(clock.stamp(reception(position), heard));
    }

    private Reception.Builder reception(Position.Builder position) {
      return Reception.newBuilder()
          .setTransmitter(Scheme.MAVLINK.transmitter(settings.station() + "/" + system))
          .setPosition(Plausible.values(position, fields));
    }
  }
}
