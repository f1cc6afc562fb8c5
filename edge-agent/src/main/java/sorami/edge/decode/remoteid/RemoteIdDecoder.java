package sorami.edge.decode.remoteid;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Settings;
import sorami.edge.decode.Sink;
import sorami.edge.decode.text.Lines;
import sorami.edge.decode.text.Lines.Line;
import sorami.edge.input.Feed;

/** Reads Remote ID from a pcap or pcapng capture, or from a Braveridge receiver's lines. */
public final class RemoteIdDecoder extends JoiningDecoder {
  private static final Pattern BRAVERIDGE = Pattern.compile("notify data *:(.*)");
  private static final byte[] BTSNOOP = "btsn".getBytes(US_ASCII);

  private final Bluetooth bluetooth = new Bluetooth();
  private boolean warnedOfLinkType;

  public RemoteIdDecoder(Settings settings) {
    super(settings);
  }

  @Override
  public void decode(Feed feed, Sink sink) throws IOException {
    InputStream in = new BufferedInputStream(feed.bytes());
    in.mark(4);
    byte[] start = in.readNBytes(4);
    in.reset();
    if (Capture.startsWith(start)) {
      sink.recognised();
      readCapture(new Capture(in, start), feed, sink);
    } else if (Arrays.equals(start, BTSNOOP)) {
      sink.warn(
          "this is a btsnoop file, as btmon writes; capture with tcpdump -i bluetooth-monitor, or convert it with editcap");
    } else {
      readLines(new Lines(in, sink), feed, sink);
    }
  }

  private void readCapture(Capture capture, Feed feed, Sink sink) throws IOException {
    long number = 1;
    try {
      for (Capture.Packet packet = capture.next();
          packet != null;
          number++, packet = capture.next()) {
        Moment heard =
            packet.timeMs() != 0
                ? Moment.written(packet.timeMs(), feed)
                : Moment.unwritten(feed, settings);
        readPacket(packet, "packet " + number, heard, sink);
      }
    } catch (BadRecordException e) {
      e.reportTo(sink, "packet " + number);
    }
  }

  private void readPacket(Capture.Packet packet, String place, Moment heard, Sink sink) {
    try {
      for (Advert advert : adverts(packet, sink)) {
        try {
          joiner.hear(Broadcast.of(advert, sink), heard, sink);
        } catch (BadRecordException e) {
          e.reportTo(sink, place);
        }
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
      case 105 -> Wifi.frame(bytes, null, sink);
      case 127 -> Wifi.radiotap(bytes, sink);
      case 187 -> bytes.get(0) == 4 ? bluetooth.hciEvent(Bytes.rest(bytes, 1)) : List.of();
      case 201 -> bytes.get(4) == 4 ? bluetooth.hciEvent(Bytes.rest(bytes, 5)) : List.of();
      case 251 -> bluetooth.linkLayer(bytes, false, null);
      case 254 -> bytes.get(3) == 3 ? bluetooth.hciEvent(Bytes.rest(bytes, 4)) : List.of();
      case 256 -> bluetooth.withRadioHeader(bytes);
      case 272 -> bluetooth.nordic(bytes);
      default -> {
        if (!warnedOfLinkType) {
          sink.warn(
              "link type " + packet.linkType() + " is neither Bluetooth nor Wi-Fi in monitor mode");
        }
        warnedOfLinkType = true;
        sink.passOver("packet of link type " + packet.linkType());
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
        if (data.find()) {
          ByteBuffer bytes = ByteBuffer.wrap(Bytes.hex(data.group(1).replaceAll("\\s|0x", "")));
          if (!Wifi.isRemoteId(bytes, 4)) {
            throw new BadRecordException(Fault.BAD_VALUE, "its vendor code is not Remote ID's");
          }
          Advert advert =
              new Advert("", (int) bytes.get(2), Bytes.rest(bytes, Math.min(9, bytes.limit())));
          joiner.hear(Broadcast.of(advert, sink), heard, sink);
        } else if (line.text().contains("wifi scan channel")) {
          sink.recognised();
        } else {
          sink.passOver("other line");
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
