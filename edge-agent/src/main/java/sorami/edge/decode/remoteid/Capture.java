package sorami.edge.decode.remoteid;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;

/** Reads the packets of a pcap or pcapng stream, one at a time. */
final class Capture {
  private static final int PCAP_MICROSECONDS = 0xA1B2C3D4;
  private static final int PCAP_NANOSECONDS = 0xA1B23C4D;
  private static final int SECTION = 0x0A0D0D0A;
  private static final int BYTE_ORDER_MARK = 0x1A2B3C4D;
  private static final int INTERFACE = 1;
  private static final int OLD_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  private static final int ENHANCED_PACKET = 6;
  private static final int TIME_RESOLUTION_OPTION = 9;
  private static final int MAX_BLOCK_BYTES = 1 << 20;
  private static final int MAX_INTERFACES = 256;

  /** A packet with the link type that says how to read it. Its time is 0 if it has none. */
  record Packet(int linkType, long timeMs, ByteBuffer bytes) {}

  private record Link(int type, double ticksPerMs) {}

  private final InputStream in;
  private final boolean nextGeneration;
  private final List<Link> links = new ArrayList<>();
  private ByteOrder order = ByteOrder.BIG_ENDIAN;

  static boolean startsWith(byte[] start) {
    int magic = start.length < 4 ? 0 : ByteBuffer.wrap(start).getInt();
    return magic == SECTION || isPcap(magic) || isPcap(Integer.reverseBytes(magic));
  }

  private static boolean isPcap(int magic) {
    return magic == PCAP_MICROSECONDS || magic == PCAP_NANOSECONDS;
  }

  /** Reads a stream whose first four bytes are given, and are still unread. */
  Capture(InputStream in, byte[] start) {
    this.in = in;
    this.nextGeneration = ByteBuffer.wrap(start).getInt() == SECTION;
  }

  /** Null at the end. After an exception the stream's structure is lost. */
  @Nullable Packet next() throws IOException, BadRecordException {
    while (true) {
      byte[] start = in.readNBytes(nextGeneration ? 12 : 16);
      if (start.length == 0) {
        return null;
      }
      ByteBuffer header = whole(start, nextGeneration ? 12 : 16);
      Packet packet = nextGeneration ? block(header) : record(header);
      if (packet != null) {
        return packet;
      }
    }
  }

  private @Nullable Packet record(ByteBuffer header) throws IOException, BadRecordException {
    // A capture program that starts again on the same pipe sends a new file header.
    if (isPcap(header.getInt(0))
        || isPcap(Integer.reverseBytes(header.getInt(0)))
        || links.isEmpty()) {
      order =
          isPcap(header.order(ByteOrder.BIG_ENDIAN).getInt(0))
              ? ByteOrder.BIG_ENDIAN
              : ByteOrder.LITTLE_ENDIAN;
      links.clear();
      links.add(
          new Link(
              read(8).getInt(4) & 0xFFFF,
              header.order(order).getInt(0) == PCAP_NANOSECONDS ? 1e6 : 1e3));
      return null;
    }
    Link link = links.get(0);
    long timeMs =
        Integer.toUnsignedLong(header.getInt(0)) * 1000
            + (long) (header.getInt(4) / link.ticksPerMs());
    return new Packet(link.type(), timeMs, read(header.getInt(8)));
  }

  /** The header is a block's type, its length and the first four bytes of its body. */
  private @Nullable Packet block(ByteBuffer header) throws IOException, BadRecordException {
    if (header.getInt(0) == SECTION) {
      order =
          header.order(ByteOrder.BIG_ENDIAN).getInt(8) == BYTE_ORDER_MARK
              ? ByteOrder.BIG_ENDIAN
              : ByteOrder.LITTLE_ENDIAN;
      links.clear();
    }
    ByteBuffer rest = read(header.order(order).getInt(4) - 12);
    try {
      if (header.getInt(0) == INTERFACE && links.size() < MAX_INTERFACES) {
        links.add(new Link(header.getShort(8) & 0xFFFF, ticksPerSecond(rest) / 1000));
      } else if (header.getInt(0) == SIMPLE_PACKET) {
        return new Packet(
            links.get(0).type(), 0, rest.slice(0, Math.min(header.getInt(8), rest.limit() - 4)));
      } else if (header.getInt(0) == ENHANCED_PACKET || header.getInt(0) == OLD_PACKET) {
        Link link =
            links.get(header.getInt(0) == OLD_PACKET ? header.getChar(8) : header.getInt(8));
        long ticks = ((long) rest.getInt(0) << 32) | Integer.toUnsignedLong(rest.getInt(4));
        return new Packet(
            link.type(), (long) (ticks / link.ticksPerMs()), rest.slice(16, rest.getInt(8)));
      }
      return null;
    } catch (IndexOutOfBoundsException e) {
      throw new BadRecordException(Fault.BAD_VALUE, "a block of the capture is damaged");
    }
  }

  private static double ticksPerSecond(ByteBuffer block) {
    for (int at = 4; at + 8 <= block.limit(); at += 4 + ((block.getChar(at + 2) + 3) & ~3)) {
      if (block.getChar(at) == TIME_RESOLUTION_OPTION) {
        int resolution = block.get(at + 4);
        return Math.pow(resolution < 0 ? 2 : 10, resolution & 0x7F);
      }
    }
    return 1e6;
  }

  private ByteBuffer read(int length) throws IOException, BadRecordException {
    if (length < 0 || length > MAX_BLOCK_BYTES) {
      throw new BadRecordException(Fault.TOO_LONG, "a packet claims an impossible length");
    }
    return whole(in.readNBytes(length), length);
  }

  private ByteBuffer whole(byte[] bytes, int length) throws BadRecordException {
    if (bytes.length < length) {
      throw new BadRecordException(Fault.CUT_OFF, "the capture ends inside a packet");
    }
    return ByteBuffer.wrap(bytes).order(order);
  }
}
