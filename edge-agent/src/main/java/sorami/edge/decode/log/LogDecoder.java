package sorami.edge.decode.log;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Transmitters;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.BeaconClocks;
import sorami.edge.decode.Decoder;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Fields;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Plausible;
import sorami.edge.decode.Positions;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;
import sorami.edge.decode.text.Cells;
import sorami.edge.decode.text.Lines;
import sorami.edge.decode.text.Lines.Line;
import sorami.edge.decode.text.Numbers;
import sorami.edge.decode.text.WrittenTimes;
import sorami.edge.input.Feed;

/** Reads a station log row by row. A bad row is reported, and the rest are kept. */
public final class LogDecoder implements Decoder {
  private static final Pattern BITS = Pattern.compile("[01]{24}");

  /** No receiver hears a burst this strongly, so "7" at the very end is what is left of "77". */
  private static final int STRONGEST_DBM = -20;

  private static final int MAX_HEADING_LINES = 30;

  private static final int MAX_WAITING_ROWS = 5000;

  private record Row(Line line, List<String> cells) {}

  private final WrittenTimes times;
  private final BeaconClocks beacons = new BeaconClocks();
  private LogLayout layout = LogLayout.PROTOTYPE;
  private boolean warnedOfBits;

  public LogDecoder(Settings settings) {
    this.times = new WrittenTimes(settings);
  }

  @Override
  public void decode(Feed feed, Sink sink) throws IOException {
    Lines lines = new Lines(feed.bytes(), sink);
    boolean inTable = false;
    Deque<Row> waiting = new ArrayDeque<>();
    for (Line line = lines.next(); line != null; line = lines.next()) {
      try {
        List<String> cells = Cells.split(inTable ? line.text() : wholeHeading(line.text(), lines));
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        Optional<LogLayout> headings = LogLayout.ofHeadings(cells);
        if (headings.isPresent()) {
          sink.recognised();
          emit(waiting, feed, sink);
          // Of two heading rows, one with names that are not known must not undo the other.
          if (!inTable || headings.get().missingHeadings().isEmpty()) {
            layout = headings.get();
          }
          inTable = true;
        } else if (filled > 3 || (inTable && filled > 0 && !line.text().startsWith("#"))) {
          inTable = true;
          waiting.add(new Row(line, cells));
          // A later row of a file may show which way round its dates are.
          if (!feed.imported()
              || waiting.size() >= MAX_WAITING_ROWS
              || !times.isUnclear(layout.cell(cells, LogColumn.HEARD_AT))) {
            emit(waiting, feed, sink);
          }
        } else if (filled > 0) {
          sink.warn(line.place() + " is not a row of the log, and was passed over as a title");
        }
      } catch (BadRecordException e) {
        e.reportTo(sink, line.place());
      }
    }
    emit(waiting, feed, sink);
  }

  private void emit(Deque<Row> rows, Feed feed, Sink sink) {
    for (Row row = rows.poll(); row != null; row = rows.poll()) {
      try {
        Reception.Builder reception =
            row(row.cells(), row.line(), sink).setImported(feed.imported());
        sink.reception(
            beacons.thawed(reception, Moment.written(reception.getHeardAtMs(), feed)).build());
      } catch (BadRecordException e) {
        e.reportTo(sink, row.line().place());
      }
    }
  }

  /** A spreadsheet keeps a line break inside a heading, such as the one before its unit. */
  private static String wholeHeading(String start, Lines lines) throws IOException {
    StringBuilder text = new StringBuilder(start);
    boolean heading =
        Arrays.stream(start.split("[,;\t\"]")).anyMatch(c -> LogColumn.named(c).isPresent());
    for (int i = 0; heading && i < MAX_HEADING_LINES; i++) {
      Line more = text.chars().filter(c -> c == '"').count() % 2 == 0 ? null : lines.next();
      if (more == null) {
        break;
      }
      text.append(' ').append(more.text());
    }
    return text.toString();
  }

  private Reception.Builder row(List<String> cells, Line line, Sink sink)
      throws BadRecordException {
    checkShape(cells, line);
    Instant heardAt = times.heardAt(layout.cell(cells, LogColumn.HEARD_AT));
    sink.recognised();
    Fields fields = new Fields(sink, line.place());
    String terminal = layout.cell(cells, LogColumn.TERMINAL);
    Reception.Builder reception =
        Reception.newBuilder()
            .setTransmitter(
                Transmitters.uhf(
                    Numbers.whole(LogColumn.TERMINAL.heading(), terminal, 0, 0xFFFF_FFFFL)))
            .setHeardAtMs(heardAt.toEpochMilli())
            .setPosition(Plausible.values(position(cells, fields), fields));
    String time = layout.cell(cells, LogColumn.FIX_TIME);
    if (!Numbers.isBlank(time)) {
      fields
          .read(() -> Optional.of(times.msOfUtcDay(time, heardAt)))
          .ifPresent(reception::setMsOfUtcDay);
    }
    optional(cells, fields, LogColumn.HOPS, 0, 15)
        .filter(hops -> hops >= 1)
        .ifPresent(hops -> reception.setHops(hops.intValue()));
    optional(cells, fields, LogColumn.RSSI, -255, 255)
        .map(dbm -> (int) -Math.round(Math.abs(dbm)))
        .filter(dbm -> line.ended() || dbm <= STRONGEST_DBM)
        .ifPresent(reception::setRssiDbm);
    return reception;
  }

  private void checkShape(List<String> cells, Line line) throws BadRecordException {
    List<String> missing = layout.missingHeadings();
    if (!missing.isEmpty()) {
      throw new BadRecordException(
          Fault.BAD_VALUE, "the headings lack " + String.join(" and ", missing));
    }
    if (cells.size() < layout.width()) {
      throw new BadRecordException(
          line.ended() ? Fault.BAD_VALUE : Fault.CUT_OFF,
          "it has %d of %d cells".formatted(cells.size(), layout.width()));
    }
  }

  private Position.Builder position(List<String> cells, Fields fields) throws BadRecordException {
    Position.Builder position =
        Positions.at(
            Numbers.decimal("latitude", layout.cell(cells, LogColumn.LATITUDE), -90, 90),
            Numbers.decimal("longitude", layout.cell(cells, LogColumn.LONGITUDE), -180, 180));
    String type = layout.cell(cells, LogColumn.TYPE).toLowerCase(Locale.ROOT);
    Kind kind = type.equals("d") ? Kind.MULTIROTOR : Kind.ofLabel(type).orElse(Kind.UNKNOWN);
    position.setKind(kind.code());
    // The frame's markers for "unknown" may have been logged as they came.
    optional(cells, fields, LogColumn.ALTITUDE, -32768, 32767)
        .filter(m -> m > -32768)
        .ifPresent(position::setAltMslM);
    optional(cells, fields, LogColumn.SPEED, 0, 1023)
        .filter(kmh -> kmh < 1023)
        .ifPresent(kmh -> position.setSpeedMps(kmh / 3.6));
    optional(cells, fields, LogColumn.BEARING, 0, 1023)
        .filter(deg -> deg <= 360)
        .ifPresent(deg -> position.setCourseDeg(deg % 360));
    String bits = layout.cell(cells, LogColumn.BITS);
    if (BITS.matcher(bits).matches()) {
      position.setUserBits(Integer.parseInt(bits, 2));
    } else if (!Numbers.isBlank(bits) && !warnedOfBits) {
      warnedOfBits = true;
      fields
          .sink()
          .warn(
              fields.place()
                  + ": bitdata is not 24 binary digits, as happens when a spreadsheet saves it as a"
                  + " number. Such option bits are treated as unknown");
    }
    return position;
  }

  private Optional<Double> optional(
      List<String> cells, Fields fields, LogColumn column, long min, long max) {
    return fields.read(
        () -> Numbers.optional(column.heading(), layout.cell(cells, column), min, max));
  }
}
