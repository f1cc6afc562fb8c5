package sorami.edge.decode.frame;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import sorami.core.aircraft.Transmitters;
import sorami.core.frame.Burst;
import sorami.core.frame.Frame;
import sorami.core.frame.FrameCodec;
import sorami.core.frame.InvalidFrameException;
import sorami.core.geo.LatLon;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.BeaconClocks;
import sorami.edge.decode.Decoder;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Fields;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Plausible;
import sorami.edge.decode.RecordingClock;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;
import sorami.edge.input.Feed;

/** Finds 400 MHz frames in a byte stream, and finds its way back after noise. */
public final class FrameDecoder implements Decoder {
  private final Settings settings;
  private final RecordingClock clock;
  private final BeaconClocks beacons = new BeaconClocks();

  public FrameDecoder(Settings settings) {
    this.settings = settings;
    this.clock = new RecordingClock(settings);
  }

  @Override
  public void decode(Feed feed, Sink sink) throws IOException {
    InputStream in = new BufferedInputStream(feed.bytes());
    byte[] window = new byte[FrameCodec.LENGTH];
    Skipped skipped = new Skipped(sink);
    long offset = 0;
    int filled = 0;
    while ((filled += in.readNBytes(window, filled, window.length - filled)) == window.length) {
      int used;
      if (FrameCodec.isIntact(window)) {
        skipped.report(offset, Fault.BAD_CHECKSUM);
        emit(window, offset, feed, sink);
        used = window.length;
      } else {
        // One byte only: the next good frame may start inside a damaged one.
        skipped.add(window, offset);
        used = 1;
      }
      System.arraycopy(window, used, window, 0, filled -= used);
      offset += used;
    }
    if (filled > 0) {
      skipped.add(window, offset);
      skipped.bytes += filled - 1;
    }
    skipped.report(
        offset + filled, skipped.bytes < window.length ? Fault.CUT_OFF : Fault.BAD_CHECKSUM);
  }

  private void emit(byte[] bytes, long offset, Feed feed, Sink sink) {
    sink.recognised();
    Frame frame;
    try {
      frame = FrameCodec.decode(bytes, detail -> sink.dropField("byte " + offset, detail));
    } catch (InvalidFrameException e) {
      sink.reject(Fault.BAD_VALUE, "byte " + offset, String.valueOf(e.getMessage()));
      return;
    }
    Burst burst = frame.burst();
    LatLon at = burst.position();
    if (at == null) {
      sink.reject(Fault.NO_FIX, "byte " + offset, "the beacon has no GNSS fix");
      return;
    }
    Position.Builder position =
        Position.newBuilder()
            .setLat(at.lat())
            .setLon(at.lon())
            .setKind(burst.kind().code())
            .setUserBits(burst.userBits());
    if (burst.altMslM() != null) {
      Plausible.values(position.setAltMslM(burst.altMslM()), new Fields(sink, "byte " + offset));
    }
    Optional.ofNullable(burst.speedKmh()).ifPresent(kmh -> position.setSpeedMps(kmh / 3.6));
    Optional.ofNullable(burst.courseDeg()).ifPresent(position::setCourseDeg);
    Reception.Builder reception =
        Reception.newBuilder()
            .setTransmitter(Transmitters.uhf(burst.terminalId()))
            .setPosition(position)
            .setRssiDbm(frame.rssiDbm());
    if (burst.hops() > 0) {
      reception.setHops(burst.hops());
    }
    Optional.ofNullable(burst.secondOfUtcDay()).ifPresent(s -> reception.setMsOfUtcDay(s * 1000));
    Moment heard = Moment.unwritten(feed, settings);
    sink.reception(clock.stamp(beacons.thawed(reception, heard), heard));
  }

  /** A run of bytes that belong to no good frame, reported as one. */
  private static final class Skipped {
    /** An endless run is reported in pieces. */
    private static final int MAX_BYTES = 4096;

    private final Sink sink;
    private int bytes;
    private boolean startsAsFrame;

    Skipped(Sink sink) {
      this.sink = sink;
    }

    void add(byte[] window, long offset) {
      boolean sync = window[0] == FrameCodec.SYNC_1 && window[1] == FrameCodec.SYNC_2;
      if (sync || bytes == MAX_BYTES) {
        report(offset, Fault.BAD_CHECKSUM);
        startsAsFrame = sync;
      }
      bytes++;
    }

    void report(long endOffset, Fault ifFrame) {
      if (bytes > 0) {
        sink.reject(
            startsAsFrame ? ifFrame : Fault.NOISE,
            "byte " + (endOffset - bytes),
            bytes + " bytes are not a whole frame with a matching CRC");
      }
      bytes = 0;
      startsAsFrame = false;
    }
  }
}
