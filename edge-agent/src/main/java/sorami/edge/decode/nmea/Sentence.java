package sorami.edge.decode.nmea;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sorami.core.proto.Position;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fields;
import sorami.edge.decode.Positions;
import sorami.edge.decode.text.Numbers;

/** A sentence with a right checksum. A field that it lacks reads as empty. */
record Sentence(List<String> cells) {
  private static final Pattern CLOCK =
      Pattern.compile("([01]\\d|2[0-3])([0-5]\\d)([0-5]\\d(?:\\.\\d+)?)");
  private static final Pattern ANGLE = Pattern.compile("(\\d{2,3})([0-5]\\d(?:\\.\\d+)?)");
  private static final DateTimeFormatter DATE =
      new DateTimeFormatterBuilder()
          .appendPattern("ddMM")
          .appendValueReduced(ChronoField.YEAR, 2, 4, 1980)
          .toFormatter();

  /** The talker and the type, such as GPRMC. */
  String address() {
    return cells.get(0);
  }

  /** A maker's own sentence starts with P, and has no type of the standard's. */
  String type() {
    return address().length() == 5 && address().charAt(0) != 'P'
        ? address().substring(2)
        : address();
  }

  private String cell(int number) {
    return number < cells.size() ? cells.get(number) : "";
  }

  /** Whether it says that the position is reckoned, typed in or simulated. */
  boolean isMadeUp() {
    return switch (type()) {
      case "GGA" -> cell(6).matches("[678]");
      case "GNS" -> cell(6).matches(".*[MS].*|[EN]*E[EN]*");
      case "GLL" -> cell(7).matches("[EMS]");
      default -> cell(12).matches("[EMS]");
    };
  }

  boolean hasFix() {
    return switch (type()) {
      case "GGA" -> cell(6).matches("[1-59]");
      case "GNS" -> cell(6).matches(".*[ADPRF].*");
      case "GLL" -> cell(6).equals("A") && !cell(7).equals("N");
      default -> cell(2).equals("A") && !cell(12).equals("N");
    };
  }

  Position.Builder position(Fields fields) throws BadRecordException {
    int at =
        switch (type()) {
          case "GLL" -> 1;
          case "RMC" -> 3;
          default -> 2;
        };
    Position.Builder position =
        Positions.at(
            angle(cell(at), cell(at + 1), "[NS]"), angle(cell(at + 2), cell(at + 3), "[EW]"));
    if (type().equals("RMC")) {
      fields
          .read(() -> Numbers.optional("speed", cell(7), 0, 1900))
          .ifPresent(knots -> position.setSpeedMps(knots * Positions.MPS_PER_KNOT));
      fields
          .read(() -> Numbers.optional("course", cell(8), 0, 360))
          .ifPresent(deg -> position.setCourseDeg(deg % 360));
    } else if (at == 2) {
      fields
          .read(() -> Numbers.optional("altitude", cell(9), -1000, 30_000))
          .ifPresent(position::setAltMslM);
    }
    return position;
  }

  Optional<Integer> msOfDay() throws BadRecordException {
    String text = cell(type().equals("GLL") ? 5 : 1);
    Matcher parts = CLOCK.matcher(text);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    if (!parts.matches()) {
      throw BadRecordException.value("the time", text, "hhmmss");
    }
    return Optional.of(
        (Integer.parseInt(parts.group(1)) * 60 + Integer.parseInt(parts.group(2))) * 60_000
            + new BigDecimal(parts.group(3)).movePointRight(3).intValue());
  }

  Optional<LocalDate> date() throws BadRecordException {
    String text =
        switch (type()) {
          case "RMC" -> cell(9);
          case "ZDA" -> cell(2) + cell(3) + cell(4);
          default -> "";
        };
    try {
      return text.isEmpty() ? Optional.empty() : Optional.of(LocalDate.parse(text, DATE));
    } catch (DateTimeParseException e) {
      throw BadRecordException.value("the date", text, "a day, a month and a year");
    }
  }

  private static double angle(String text, String hemisphere, String hemispheres)
      throws BadRecordException {
    Matcher parts = ANGLE.matcher(text);
    if (!parts.matches() || !hemisphere.matches(hemispheres)) {
      throw BadRecordException.value("the angle", text + hemisphere, "degrees and minutes");
    }
    return (Integer.parseInt(parts.group(1)) + Double.parseDouble(parts.group(2)) / 60)
        * (hemisphere.matches("[SW]") ? -1 : 1);
  }
}
