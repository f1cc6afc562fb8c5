package sorami.edge.decode.sbs;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import sorami.core.aircraft.Scheme;
import sorami.core.fix.FixTimes;
import sorami.core.proto.Datum;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Decoder;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Positions;
import sorami.edge.decode.Recent;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;
import sorami.edge.decode.text.Cells;
import sorami.edge.decode.text.Lines;
import sorami.edge.decode.text.Lines.Line;
import sorami.edge.decode.text.Numbers;
import sorami.edge.decode.text.WrittenTimes;
import sorami.edge.input.Feed;

/**
 * Reads BaseStation lines. Call sign, velocity and squawk come in lines of their own, and are
 * joined.
 */
public final class SbsDecoder implements Decoder {
  private static final int ADDRESS = 4;
  private static final int DATE = 6;
  private static final int TIME = 7;
  private static final int CALL_SIGN = 10;
  private static final int ALTITUDE = 11;
  private static final int SPEED = 12;
  private static final int TRACK = 13;
  private static final int LATITUDE = 14;
  private static final int LONGITUDE = 15;
  private static final int CLIMB = 16;
  private static final int SQUAWK = 17;
  private static final int EMERGENCY = 19;
  private static final int ON_GROUND = 21;

  private static final long VELOCITY_KEPT_MS = 10_000;

  /** Far longer than the gap between two squawks, and shorter than a stop between flights. */
  private static final long SQUAWK_KEPT_MS = 300_000;

  private static final long FLAG_KEPT_MS = 10_000;
  private static final long QUARTER_HOUR_MS = 900_000;
  private static final long WIDEST_ZONE_GAP_MS = 22 * 3_600_000L;

  private static final class Aircraft {
    String callSign = "";
    Position velocity = Position.getDefaultInstance();
    long velocityAtMs;
    long emergencyUntilMs;
  }

  private final Settings settings;
  private final WrittenTimes times;
  private final Map<String, Aircraft> aircraft = new Recent<>();
  private boolean warnedOfZone;

  public SbsDecoder(Settings settings) {
    this.settings = settings;
    this.times = new WrittenTimes(settings);
  }

  @Override
  public void decode(Feed feed, Sink sink) throws IOException {
    Lines lines = new Lines(feed.bytes(), sink);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      try {
        List<String> cells = Cells.split(line.text());
        if (cells.get(0).equals("MSG")) {
          if (cells.size() <= CLIMB) {
            throw new BadRecordException(Fault.CUT_OFF, "it has " + cells.size() + " of 22 cells");
          }
          sink.recognised();
          read(cells, feed, sink);
        }
      } catch (BadRecordException e) {
        e.reportTo(sink, line.place());
      }
    }
  }

  private void read(List<String> cells, Feed feed, Sink sink) throws BadRecordException {
    String address = cells.get(ADDRESS).toUpperCase(Locale.ROOT);
    if (!address.matches("[0-9A-F]{6}")) {
      throw BadRecordException.value("the address", address, "six hexadecimal digits");
    }
    Moment heard = heard(cells, feed, sink);
    Aircraft known = aircraft.computeIfAbsent(address, key -> new Aircraft());
    known.callSign = cells.get(CALL_SIGN).isEmpty() ? known.callSign : cells.get(CALL_SIGN);
    noteEmergency(known, cells, heard.ms());
    Position.Builder velocity = Position.newBuilder();
    Numbers.optional("speed", cells.get(SPEED), 0, 1900)
        .ifPresent(knots -> velocity.setSpeedMps(knots * Positions.MPS_PER_KNOT));
    Numbers.optional("track", cells.get(TRACK), 0, 360)
        .ifPresent(deg -> velocity.setCourseDeg(deg % 360));
    Numbers.optional("climb", cells.get(CLIMB), -40_000, 40_000)
        .ifPresent(feet -> velocity.setClimbMps(feet * Positions.METRES_PER_FOOT / 60));
    if (velocity.hasSpeedMps() || velocity.hasCourseDeg()) {
      known.velocity = velocity.build();
      known.velocityAtMs = heard.ms();
    }
    if (!cells.get(LATITUDE).isEmpty() || !cells.get(LONGITUDE).isEmpty()) {
      Position.Builder position = position(cells).setEmergency(heard.ms() < known.emergencyUntilMs);
      Positions.setCallSign(position, known.callSign);
      if (Math.abs(heard.ms() - known.velocityAtMs) <= VELOCITY_KEPT_MS) {
        position.mergeFrom(known.velocity);
      }
      sink.reception(
          Reception.newBuilder()
              .setTransmitter(Scheme.ICAO.transmitter(address))
              .setPosition(position)
              .setHeardAtMs(heard.ms())
              .setImported(heard.imported())
              .build());
    }
  }

  /** Some receivers write a flag of 0 on every line, so only another squawk ends an emergency. */
  private static void noteEmergency(Aircraft known, List<String> cells, long heardMs) {
    String squawk = cells.size() > SQUAWK ? cells.get(SQUAWK) : "";
    if (squawk.matches("[0-7]{1,4}")) {
      known.emergencyUntilMs =
          Positions.isEmergencySquawk(Integer.parseInt(squawk)) ? heardMs + SQUAWK_KEPT_MS : 0;
    }
    if (cells.size() > EMERGENCY && cells.get(EMERGENCY).matches("-?1")) {
      known.emergencyUntilMs = Math.max(known.emergencyUntilMs, heardMs + FLAG_KEPT_MS);
    }
  }

  private static Position.Builder position(List<String> cells) throws BadRecordException {
    Position.Builder position =
        Positions.at(
            Numbers.decimal("latitude", cells.get(LATITUDE), -90, 90),
            Numbers.decimal("longitude", cells.get(LONGITUDE), -180, 180));
    // With --gnss, dump1090 marks a height above the ellipsoid with an H.
    String altitude = cells.get(ALTITUDE);
    Optional<Double> heightM =
        Numbers.optional("altitude", altitude.replaceFirst("H$", ""), -2000, 100_000)
            .map(feet -> feet * Positions.METRES_PER_FOOT);
    if (altitude.endsWith("H")) {
      heightM.ifPresent(metres -> Positions.setEllipsoidHeight(position, metres));
    } else {
      heightM.ifPresent(metres -> position.setAltMslM(metres).setDatum(Datum.PRESSURE));
    }
    if (cells.size() > ON_GROUND && !cells.get(ON_GROUND).isEmpty()) {
      position.setOnGround(!cells.get(ON_GROUND).equals("0"));
    }
    return position;
  }

  /** Receivers write their own machine's local time, which on a Raspberry Pi is often UTC. */
  private Moment heard(List<String> cells, Feed feed, Sink sink) throws BadRecordException {
    Moment arrival = Moment.unwritten(feed, settings);
    if (cells.get(DATE).isEmpty()) {
      return arrival;
    }
    long writtenMs = times.heardAt(cells.get(DATE) + " " + cells.get(TIME)).toEpochMilli();
    long zoneGapMs = FixTimes.nearest(0, QUARTER_HOUR_MS, arrival.ms() - writtenMs);
    boolean otherZone =
        zoneGapMs != 0
            && Math.abs(zoneGapMs) <= WIDEST_ZONE_GAP_MS
            && Math.abs(arrival.ms() - writtenMs - zoneGapMs) < 2000;
    if (otherZone && !arrival.imported() && !warnedOfZone) {
      warnedOfZone = true;
      sink.warn(
          "the receiver's times are %d minutes off %s, so nothing is live; give its zone with --zone"
              .formatted(Math.abs(zoneGapMs) / 60_000, settings.zone()));
    }
    return Moment.written(writtenMs, feed);
  }
}
