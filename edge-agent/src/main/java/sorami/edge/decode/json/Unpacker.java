package sorami.edge.decode.json;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.SingleXZInputStream;
import org.tukaani.xz.XZIOException;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;

/** Unpacks an xz or LZMA payload, within a limit and in little memory. */
final class Unpacker {
  static final int MOST_BYTES = 4 << 20;

  private static final byte[] XZ = HexFormat.of().parseHex("FD377A585A00");
  private static final int LZMA_PROPERTIES = 0x5D;
  private static final int XZ_STREAM_HEADER = 12;
  private static final int LZMA_HEADER = 13;
  private static final int LZMA2_FILTER = 0x21;

  /** How xz codes a dictionary of 4 MiB. */
  private static final int MOST_DICTIONARY = 20;

  private static final int MOST_MEMORY_KIB = 9 << 10;

  private Unpacker() {}

  /** Looks no further than it must, since a live stream may have nothing more yet. */
  static boolean isNext(BufferedInputStream in) throws IOException {
    in.mark(3);
    // A dictionary's size is a multiple of 4 KiB, which tells it from a closing bracket.
    boolean lzma = in.read() == LZMA_PROPERTIES && in.read() == 0 && (in.read() & 15) == 0;
    in.reset();
    return lzma || isXz(in);
  }

  private static boolean isXz(BufferedInputStream in) throws IOException {
    in.mark(XZ.length);
    int same = 0;
    while (same < XZ.length && in.read() == (XZ[same] & 0xFF)) {
      same++;
    }
    in.reset();
    return same == XZ.length;
  }

  /** Reads one payload and nothing after it. */
  static byte[] unpack(BufferedInputStream in) throws IOException, BadRecordException {
    try {
      byte[] unpacked = (isXz(in) ? xz(in) : lzma(in)).readNBytes(MOST_BYTES + 1);
      if (unpacked.length > MOST_BYTES) {
        throw new BadRecordException(
            Fault.TOO_LONG, "it unpacks to over " + (MOST_BYTES >> 20) + " MiB");
      }
      return unpacked;
    } catch (EOFException e) {
      throw new BadRecordException(Fault.CUT_OFF, "its compressed data ends early");
    } catch (XZIOException e) {
      throw new BadRecordException(Fault.BAD_VALUE, "it cannot be unpacked: " + e.getMessage());
    }
  }

  /**
   * The strongest presets ask for a dictionary of 64 MiB, which is the agent's whole heap. One as
   * large as the output always does, so the first block's header is made to say that.
   */
  private static InputStream xz(InputStream in) throws IOException {
    byte[] start = whole(in, XZ_STREAM_HEADER + 1);
    int blockHeader = start[XZ_STREAM_HEADER] == 0 ? 1 : 4 * ((start[XZ_STREAM_HEADER] & 0xFF) + 1);
    ByteBuffer head =
        ByteBuffer.allocate(XZ_STREAM_HEADER + blockHeader)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(start)
            .put(whole(in, blockHeader - 1));
    int check = head.limit() - Integer.BYTES;
    for (int at = check - 3; at > XZ_STREAM_HEADER + 1; at--) {
      if (head.get(at) == LZMA2_FILTER
          && head.get(at + 1) == 1
          && head.get(at + 2) > MOST_DICTIONARY) {
        CRC32 crc = new CRC32();
        crc.update(
            head.put(at + 2, (byte) MOST_DICTIONARY).array(),
            XZ_STREAM_HEADER,
            check - XZ_STREAM_HEADER);
        head.putInt(check, (int) crc.getValue());
        break;
      }
    }
    return new SingleXZInputStream(
        new SequenceInputStream(new ByteArrayInputStream(head.array()), unclosed(in)),
        MOST_MEMORY_KIB,
        BasicArrayCache.getInstance());
  }

  private static InputStream lzma(InputStream in) throws IOException {
    ByteBuffer head = ByteBuffer.wrap(whole(in, LZMA_HEADER)).order(ByteOrder.LITTLE_ENDIAN);
    int dictionary = (int) Math.min(Integer.toUnsignedLong(head.getInt(1)), MOST_BYTES);
    return new LZMAInputStream(
        in, head.getLong(5), head.get(0), dictionary, null, BasicArrayCache.getInstance());
  }

  /** A sequence closes each of its streams at their end. */
  private static InputStream unclosed(InputStream bytes) {
    return new BufferedInputStream(bytes, 1) {
      @Override
      public void close() {}
    };
  }

  private static byte[] whole(InputStream in, int length) throws IOException {
    byte[] bytes = new byte[length];
    new DataInputStream(in).readFully(bytes);
    return bytes;
  }
}
