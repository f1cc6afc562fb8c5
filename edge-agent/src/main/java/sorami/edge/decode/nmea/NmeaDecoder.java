package sorami.edge.decode.nmea;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Transmitters;
import sorami.core.fix.FixTimes;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Decoder;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Fields;
import sorami.edge.decode.Moment;
import sorami.edge.decode.RecordingClock;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;
import sorami.edge.decode.text.Lines;
import sorami.edge.decode.text.Lines.Line;
import sorami.edge.input.Feed;

/** Joins a GNSS receiver's sentences of one instant into the station's own position. */
public final class NmeaDecoder implements Decoder {
  /** Found anywhere in a line, since a receiver that stumbles runs sentences together. */
  private static final Pattern SENTENCE =
      Pattern.compile("[$!]([A-Z][A-Z0-9]{3,7},[^$*]*)(?:\\*(\\p{XDigit}{2}))?");

  /** GPS counts weeks in ten bits, and old receivers report a date 1,024 weeks early. */
  private static final int ROLLOVER_WEEKS = 1024;

  private static final LocalDate EARLIEST_RECORDING = LocalDate.of(2007, 1, 1);
  private static final LocalDate EARLIEST_LIVE = LocalDate.of(2019, 4, 7);
  private static final int NO_TIME = -1;
  private static final int MOST_UNDATED = 3600;

  /** The sentences of one instant so far. */
  private static final class Epoch {
    final int msOfDay;
    final Moment heard;
    final Position.Builder position = Position.newBuilder().setKind(Kind.GROUND_STATION.code());
    final Set<String> addresses = new HashSet<>();
    boolean timed;
    boolean placed;
    boolean closed;

    Epoch(int msOfDay, Moment heard) {
      this.msOfDay = msOfDay;
      this.heard = heard;
    }
  }

  private final Settings settings;
  private final RecordingClock clock;
  private @Nullable Instant dated;
  private @Nullable Epoch epoch;

  /** Those of a recording wait here for its first date. */
  private final List<Epoch> done = new ArrayList<>();

  /** An instant is complete when it has the sentences that the one before it had. */
  private Set<String> usual = Set.of();

  public NmeaDecoder(Settings settings) {
    this.settings = settings;
    this.clock = new RecordingClock(settings);
  }

  @Override
  public void decode(Feed feed, Sink sink) throws IOException {
    Lines lines = new Lines(feed.bytes(), sink);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      Matcher found = SENTENCE.matcher(line.text());
      if (!found.find()) {
        sink.passOver("other line");
        continue;
      }
      do {
        try {
          read(checked(found), Moment.unwritten(feed, settings), new Fields(sink, line.place()));
        } catch (BadRecordException e) {
          e.reportTo(sink, line.place());
        }
      } while (found.find());
    }
  }

  private static Sentence checked(Matcher found) throws BadRecordException {
    if (found.group(2) == null
        || found.group(1).chars().reduce(0, (a, b) -> a ^ b)
            != Integer.parseInt(found.group(2), 16)) {
      throw new BadRecordException(Fault.BAD_CHECKSUM, "a sentence's checksum is missing or wrong");
    }
    return new Sentence(List.of(found.group(1).split(",", -1)));
  }

  private synchronized void read(Sentence sentence, Moment heard, Fields fields)
      throws BadRecordException {
    fields.sink().recognised();
    switch (sentence.type()) {
      case "RMC", "GGA", "GNS", "GLL" -> position(sentence, heard, fields);
      case "ZDA" -> date(sentence, fields.read(sentence::msOfDay).orElse(NO_TIME), heard, fields);
      default -> fields.sink().passOver(sentence.type());
    }
  }

  private void position(Sentence sentence, Moment heard, Fields fields) throws BadRecordException {
    int msOfDay = fields.read(sentence::msOfDay).orElse(NO_TIME);
    Epoch now = epoch;
    if (now == null || now.msOfDay != msOfDay || now.addresses.contains(sentence.address())) {
      close(fields.sink());
      usual = now == null ? Set.of() : now.addresses;
      boolean frozen = now != null && now.msOfDay == msOfDay && !heard.guessed();
      now = new Epoch(msOfDay, heard);
      now.timed = msOfDay != NO_TIME && !frozen;
      epoch = now;
    }
    now.addresses.add(sentence.address());
    if (sentence.isMadeUp()) {
      // The other sentences of this instant may have no way to say so.
      now.closed = true;
      throw new BadRecordException(
          Fault.NO_FIX, "the position is marked as simulated, typed in or reckoned");
    }
    if (!sentence.hasFix()) {
      throw new BadRecordException(Fault.NO_FIX, "the receiver has no fix");
    }
    now.position.mergeFrom(sentence.position(fields).build());
    now.placed = true;
    date(sentence, msOfDay, heard, fields);
    if (!usual.isEmpty() && now.addresses.containsAll(usual)) {
      close(fields.sink());
    }
  }

  private void date(Sentence sentence, int msOfDay, Moment heard, Fields fields) {
    LocalDate date = fields.read(sentence::date).orElse(null);
    if (date != null && msOfDay != NO_TIME) {
      while (date.isBefore(heard.imported() ? EARLIEST_RECORDING : EARLIEST_LIVE)) {
        date = date.plusWeeks(ROLLOVER_WEEKS);
      }
      dated = date.atStartOfDay(ZoneOffset.UTC).toInstant().plusMillis(msOfDay);
    }
  }

  @Override
  public synchronized void tick(Sink sink) {
    if (epoch != null && Math.abs(settings.clock().millis() - epoch.heard.ms()) > 1000) {
      close(sink);
    }
  }

  @Override
  public synchronized void finish(Sink sink) {
    close(sink);
    passAll(sink);
  }

  private void close(Sink sink) {
    if (epoch != null && !epoch.closed && epoch.placed) {
      epoch.closed = true;
      done.add(epoch);
      if (dated != null || !epoch.heard.guessed() || done.size() == MOST_UNDATED) {
        passAll(sink);
      }
    }
  }

  private void passAll(Sink sink) {
    done.forEach(one -> pass(one, sink));
    done.clear();
  }

  private void pass(Epoch epoch, Sink sink) {
    Reception.Builder own =
        Reception.newBuilder()
            .setTransmitter(Transmitters.ofStation(settings.station()))
            .setPosition(epoch.position);
    if (epoch.timed && dated == null) {
      own.setMsOfUtcDay(epoch.msOfDay);
    } else if (epoch.timed && dated != null) {
      dated =
          Instant.ofEpochMilli(
              FixTimes.nearest(epoch.msOfDay, FixTimes.DAY_MS, dated.toEpochMilli()));
      own.setEpochMs(dated.toEpochMilli());
    }
    sink.reception(clock.stamp(own, epoch.heard));
  }
}
