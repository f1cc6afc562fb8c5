package sorami.edge.decode.sbs;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sorami.core.aircraft.Scheme;
import sorami.core.proto.Datum;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Fields;
import sorami.edge.decode.FrozenTime;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Positions;
import sorami.edge.decode.Recent;
import sorami.edge.decode.text.Cells;
import sorami.edge.decode.text.Numbers;

/**
 * Reads BaseStation lines. Call sign, velocity and squawk come in lines of their own, and are
 * joined.
 */
public final class SbsAircraft {
  private static final int ADDRESS = 4;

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
  private static final long TICK_MS = 2500;
  private static final Set<String> OTHER_TYPES = Set.of("SEL", "ID", "AIR", "STA", "CLK");

  private static final class Aircraft {
    final FrozenTime time = new FrozenTime(TICK_MS);
    String callSign = "";
    Position velocity = Position.getDefaultInstance();
    long velocityAtMs;
    long emergencyUntilMs;
  }

  private final Map<String, Aircraft> aircraft = new Recent<>();

  /** Says when a line was heard. */
  public interface Timing {
    Moment of(List<String> cells) throws BadRecordException;
  }

  /** The position in a line, if it has one. */
  public Optional<Reception.Builder> read(String line, Moment arrival, Timing timing, Fields fields)
      throws BadRecordException {
    List<String> cells = Cells.split(line);
    String type = cells.get(0);
    if (!type.equals("MSG") && !type.equals("MLAT")) {
      boolean known = OTHER_TYPES.contains(type) && cells.size() > ADDRESS;
      if (known) {
        fields.sink().recognised();
      }
      fields.sink().passOver(known ? type + " line" : "other line");
      return Optional.empty();
    }
    if (cells.size() <= CLIMB) {
      throw new BadRecordException(Fault.CUT_OFF, "it has " + cells.size() + " of 22 cells");
    }
    fields.sink().recognised();
    String address = cells.get(ADDRESS).toUpperCase(Locale.ROOT);
    if (!address.matches("[0-9A-F]{6}")) {
      throw BadRecordException.value("the address", address, "six hexadecimal digits");
    }
    Moment heard = timing.of(cells);
    Aircraft known = aircraft.computeIfAbsent(address, key -> new Aircraft());
    known.callSign = cells.get(CALL_SIGN).isEmpty() ? known.callSign : cells.get(CALL_SIGN);
    noteEmergency(known, cells, heard.ms());
    Position.Builder velocity = Position.newBuilder();
    fields
        .read(() -> Numbers.optional("speed", cells.get(SPEED), 0, 1900))
        .ifPresent(knots -> velocity.setSpeedMps(knots * Positions.MPS_PER_KNOT));
    fields
        .read(() -> Numbers.optional("track", cells.get(TRACK), 0, 360))
        .ifPresent(deg -> velocity.setCourseDeg(deg % 360));
    fields
        .read(
            () ->
                Numbers.optional("climb", cells.get(CLIMB).replaceFirst("H$", ""), -40_000, 40_000))
        .ifPresent(feet -> velocity.setClimbMps(feet * Positions.METRES_PER_FOOT / 60));
    if (velocity.hasSpeedMps() || velocity.hasCourseDeg()) {
      known.velocity = velocity.build();
      known.velocityAtMs = heard.ms();
    }
    if (cells.get(LATITUDE).isEmpty() && cells.get(LONGITUDE).isEmpty()) {
      return Optional.empty();
    }
    Position.Builder position =
        position(cells, fields).setEmergency(heard.ms() < known.emergencyUntilMs);
    Positions.setCallSign(position, known.callSign);
    if (Math.abs(heard.ms() - known.velocityAtMs) <= VELOCITY_KEPT_MS) {
      position.mergeFrom(known.velocity);
    }
    boolean frozen = known.time.hear(heard.ms(), position.build(), arrival);
    return Optional.of(
        Reception.newBuilder()
            .setTransmitter(Scheme.ICAO.transmitter(address))
            .setPosition(position)
            .setHeardAtMs(frozen ? arrival.ms() : heard.ms())
            .setImported(heard.imported()));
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

  private static Position.Builder position(List<String> cells, Fields fields)
      throws BadRecordException {
    Position.Builder position =
        Positions.at(
            Numbers.decimal("latitude", cells.get(LATITUDE), -90, 90),
            Numbers.decimal("longitude", cells.get(LONGITUDE), -180, 180));
    // With --gnss, dump1090 marks a height above the ellipsoid with an H.
    String altitude = cells.get(ALTITUDE);
    Optional<Double> heightM =
        fields
            .read(
                () -> Numbers.optional("altitude", altitude.replaceFirst("H$", ""), -2000, 100_000))
            .map(feet -> feet * Positions.METRES_PER_FOOT);
    if (altitude.endsWith("H")) {
      heightM.ifPresent(metres -> Positions.setEllipsoidHeight(position, metres));
    } else {
      heightM.ifPresent(metres -> position.setAltMslM(metres).setDatum(Datum.PRESSURE));
    }
    if (cells.size() > ON_GROUND && cells.get(ON_GROUND).matches("0|-?1")) {
      position.setOnGround(!cells.get(ON_GROUND).equals("0"));
    }
    return position;
  }
}
