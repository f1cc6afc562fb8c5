package sorami.edge.decode.remoteid;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Decoder;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;
import sorami.edge.decode.text.Lines;
import sorami.edge.decode.text.Lines.Line;
import sorami.edge.input.Feed;

/** Reads Remote ID from a pcap or pcapng capture, or from a Braveridge receiver's lines. */
public final class RemoteIdDecoder implements Decoder {
  private static final Pattern BRAVERIDGE = Pattern.compile("notify data *:(.*)");

  private final Settings settings;
  private final Joiner joiner;
  private boolean warnedOfLinkType;

  public RemoteIdDecoder(Settings settings) {
    this.settings = settings;
    this.joiner = new Joiner(settings);
  }

  @Override
  public void decode(Feed feed, Sink sink) throws IOException {
    InputStream in = new BufferedInputStream(feed.bytes());
    in.mark(4);
    byte[] start = in.readNBytes(4);
    in.reset();
    try {
      if (Capture.startsWith(start)) {
        sink.recognised();
        readCapture(new Capture(in, start), feed, sink);
      } else {
        readLines(new Lines(in, sink), feed, sink);
      }
    } finally {
      joiner.releaseAll(sink);
    }
  }

  private void readCapture(Capture capture, Feed feed, Sink sink) throws IOException {
    long number = 1;
    try {
      for (Capture.Packet packet = capture.next();
          packet != null;
          number++, packet = capture.next()) {
        readPacket(packet, "packet " + number, Moment.written(packet.timeMs(), feed), sink);
      }
    } catch (BadRecordException e) {
      e.reportTo(sink, "packet " + number);
    }
  }

  private void readPacket(Capture.Packet packet, String place, Moment heard, Sink sink) {
    try {
      for (Advert advert : adverts(packet, sink)) {
        joiner.hear(advert, heard, sink);
      }
    } catch (BadRecordException e) {
      e.reportTo(sink, place);
    } catch (IndexOutOfBoundsException e) {
      sink.reject(Fault.CUT_OFF, place, "it is shorter than its own lengths say");
    }
    joiner.release(heard.ms(), sink);
  }

  /** The numbers are tcpdump.org's link types. */
  private List<Advert> adverts(Capture.Packet packet, Sink sink) throws BadRecordException {
    ByteBuffer bytes = packet.bytes();
    return switch (packet.linkType()) {
      case 105 -> Wifi.frame(bytes, null);
      case 127 -> Wifi.radiotap(bytes);
      case 187 -> bytes.get(0) == 4 ? Bluetooth.hciEvent(Bytes.rest(bytes, 1)) : List.of();
      case 201 -> bytes.get(4) == 4 ? Bluetooth.hciEvent(Bytes.rest(bytes, 5)) : List.of();
      case 251 -> Bluetooth.linkLayer(bytes, false, null);
      case 254 -> bytes.get(3) == 3 ? Bluetooth.hciEvent(Bytes.rest(bytes, 4)) : List.of();
      case 256 -> Bluetooth.withRadioHeader(bytes);
      case 272 -> Bluetooth.nordic(bytes);
      default -> {
        if (!warnedOfLinkType) {
          sink.warn(
              "link type " + packet.linkType() + " is neither Bluetooth nor Wi-Fi in monitor mode");
        }
        warnedOfLinkType = true;
        yield List.of();
      }
    };
  }

  /**
   * A line's bytes are 01, the channel, the strength, a length, the vendor's code, a counter, a
   * pack.
   */
  private void readLines(Lines lines, Feed feed, Sink sink) throws IOException {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      Moment heard = Moment.unwritten(feed, settings);
      Matcher data = BRAVERIDGE.matcher(line.text());
      try {
        ByteBuffer bytes =
            ByteBuffer.wrap(
                data.find() ? Bytes.hex(data.group(1).replaceAll("\\s|0x", "")) : new byte[0]);
        if (Bytes.has(bytes, 4, Wifi.VENDOR)) {
          joiner.hear(
              new Advert("", (int) bytes.get(2), Bytes.rest(bytes, Math.min(9, bytes.limit()))),
              heard,
              sink);
        }
      } catch (IllegalArgumentException e) {
        sink.reject(Fault.BAD_VALUE, line.place(), "it is not pairs of hexadecimal digits");
      } catch (BadRecordException e) {
        e.reportTo(sink, line.place());
      }
      joiner.release(heard.ms(), sink);
    }
  }
}
