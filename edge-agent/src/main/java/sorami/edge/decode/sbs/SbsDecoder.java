package sorami.edge.decode.sbs;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Decoder;
import sorami.edge.decode.Fields;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;
import sorami.edge.decode.text.Lines;
import sorami.edge.decode.text.Lines.Line;
import sorami.edge.decode.text.WrittenTimes;
import sorami.edge.input.Feed;

/** Reads BaseStation lines, each dated by the time that its receiver wrote in it. */
public final class SbsDecoder implements Decoder {
  private static final int GENERATED = 6;
  private static final int LOGGED = 8;
  private static final long LIVE_MS = 10_000;

  private final Settings settings;
  private final WrittenTimes times;
  private final WrittenTimes asUtc;
  private final SbsAircraft aircraft = new SbsAircraft();
  private WriterZone zone;
  private boolean warnedOfTime;

  public SbsDecoder(Settings settings) {
    this.settings = settings;
    this.times = new WrittenTimes(settings);
    this.asUtc = new WrittenTimes(settings.inZone(ZoneOffset.UTC));
    this.zone = new WriterZone(settings.zone());
  }

  @Override
  public void decode(Feed feed, Sink sink) throws IOException {
    Lines lines = new Lines(feed.bytes(), sink);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      Moment arrival = Moment.unwritten(feed, settings);
      Fields fields = new Fields(sink, line.place());
      try {
        aircraft
            .read(line.text(), arrival, cells -> heard(cells, arrival, feed, fields), fields)
            .ifPresent(reception -> sink.reception(reception.build()));
      } catch (BadRecordException e) {
        e.reportTo(sink, line.place());
      }
    }
  }

  @Override
  public void finish(Sink sink) {
    zone = new WriterZone(settings.zone());
  }

  private Moment heard(List<String> cells, Moment arrival, Feed feed, Fields fields)
      throws BadRecordException {
    boolean inferred = !arrival.imported() && !settings.zoneIsSure();
    WrittenTimes reader = inferred ? asUtc : times;
    Optional<Instant> written = fields.read(() -> written(cells, GENERATED, reader));
    if (written.isEmpty()) {
      // A file has no other time to go by.
      written =
          arrival.imported()
              ? written(cells, LOGGED, reader)
              : fields.read(() -> written(cells, LOGGED, reader));
    }
    if (written.isEmpty()) {
      return arrival;
    }
    long writtenMs = written.get().toEpochMilli();
    long timeMs = inferred ? zone.instantMs(writtenMs, arrival.ms()) : writtenMs;
    if (!arrival.imported() && !warnedOfTime && Math.abs(arrival.ms() - timeMs) > LIVE_MS) {
      warnedOfTime = true;
      fields
          .sink()
          .warn(
              "the receiver's times are %d s off this machine's clock, so its aircraft may not be live; check both clocks, or give its zone as sbs@ZONE=WHERE"
                  .formatted(Math.abs(arrival.ms() - timeMs) / 1000));
    }
    return Moment.written(timeMs, feed);
  }

  private static Optional<Instant> written(List<String> cells, int at, WrittenTimes reader)
      throws BadRecordException {
    return cells.get(at).isEmpty()
        ? Optional.empty()
        : Optional.of(reader.heardAt(cells.get(at) + " " + cells.get(at + 1)));
  }
}
