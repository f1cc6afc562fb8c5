package sorami.edge.decode.mavlink;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Sink;

/** Finds the frames of the messages that are read, and steps over those of others. */
final class Scanner {
  private static final int VERSION_1 = 0xFE;
  private static final int VERSION_2 = 0xFD;
  private static final int SIGNATURE_BYTES = 13;
  private static final int MOST_EXTENSION_BYTES = 32;

  /** 2005 and 2100, in microseconds since 1970. */
  private static final long EARLIEST_US = 1_104_537_600_000_000L;

  private static final long LATEST_US = 4_102_444_800_000_000L;

  /**
   * A frame that passed its check.
   *
   * @param payload with the zeros put back that version 2 leaves off the end
   * @param loggedAtMs the time that a .tlog puts before each frame
   */
  record Message(
      MessageType type,
      int system,
      int component,
      ByteBuffer payload,
      OptionalLong loggedAtMs,
      long offset) {}

  private final InputStream in;
  private final Sink sink;
  private final UnreadMessages unread;
  private final BitSet senders = new BitSet();
  private boolean isLog;

  /** Up to here, bytes are probably those of an unread message, whatever they look like. */
  private long doubtedUntil;

  private long offset;
  private long lastEightBytes;

  Scanner(InputStream bytes, UnreadMessages unread, Sink sink) {
    this.unread = unread;
    this.in = new BufferedInputStream(bytes);
    this.sink = sink;
  }

  /** Null at the end. */
  @Nullable Message next() throws IOException {
    for (int first = in.read(); first >= 0; first = in.read()) {
      if (first == VERSION_1 || first == VERSION_2) {
        isLog |= offset == Long.BYTES && isTime(lastEightBytes);
        in.mark(512);
        long start = offset;
        Message message = frame(first == VERSION_2);
        if (offset > start) {
          lastEightBytes = 0;
          if (message != null) {
            return message;
          }
          continue;
        }
        in.reset();
      }
      lastEightBytes = (lastEightBytes << 8) | first;
      offset++;
    }
    return null;
  }

  /** Moves the offset on if there is a frame here, read or not. */
  private @Nullable Message frame(boolean version2) throws IOException {
    byte[] header = in.readNBytes(version2 ? 9 : 5);
    if (header.length < (version2 ? 9 : 5)
        || header[0] == 0
        || (version2 && (header[1] & ~1) != 0)) {
      return null;
    }
    int length = header[0] & 0xFF;
    int id =
        version2
            ? ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt(5) >>> 8
            : header[4] & 0xFF;
    int sender = ByteBuffer.wrap(header).getChar(version2 ? 4 : 2);
    int rest = length + 2 + (version2 && header[1] == 1 ? SIGNATURE_BYTES : 0);
    MessageType type = MessageType.of(id);
    // A live input is not kept waiting for the end of a frame that is probably noise.
    if (type == null
        ? !senders.get(sender) && in.available() < rest
        : version2 ? length > type.length + MOST_EXTENSION_BYTES : length != type.length) {
      return null;
    }
    byte[] body = in.readNBytes(rest);
    long end = offset + 1 + header.length + rest;
    if (body.length < rest) {
      if (type != null && offset >= doubtedUntil) {
        sink.reject(Fault.CUT_OFF, "byte " + offset, "the input ends inside a " + type);
      }
      return null;
    }
    int crc = Crc.add(Crc.add(Crc.START, header, header.length), body, length);
    int carried = (body[length] & 0xFF) | ((body[length + 1] & 0xFF) << 8);
    if (type == null) {
      stepOver(unread.judge(sender, id, crc, carried), id, senders.get(sender), end);
      return null;
    }
    if (Crc.add(crc, type.crcExtra) != carried) {
      // Bytes inside other messages and time stamps can look like the start of one.
      if ((senders.get(sender) || (senders.isEmpty() && sender >> 8 != 0))
          && length >= type.length
          && offset >= doubtedUntil) {
        sink.reject(Fault.BAD_CHECKSUM, "byte " + offset, "a " + type + " failed its CRC");
      }
      return null;
    }
    senders.set(sender);
    Message message =
        new Message(
            type,
            sender >> 8,
            sender & 0xFF,
            ByteBuffer.wrap(Arrays.copyOf(Arrays.copyOf(body, length), type.length))
                .order(ByteOrder.LITTLE_ENDIAN),
            isLog && isTime(lastEightBytes)
                ? OptionalLong.of(lastEightBytes / 1000)
                : OptionalLong.empty(),
            offset);
    offset = end;
    return message;
  }

  private void stepOver(UnreadMessages.Verdict verdict, int id, boolean knownSender, long end) {
    if (verdict == UnreadMessages.Verdict.SURE) {
      sink.recognised();
      sink.passOver(UnreadMessages.name(id));
      offset = end;
    } else if (verdict == UnreadMessages.Verdict.LIKELY) {
      doubtedUntil = end;
      if (knownSender) {
        sink.passOver(UnreadMessages.name(id));
      }
    }
  }

  private static boolean isTime(long microseconds) {
    return microseconds > EARLIEST_US && microseconds < LATEST_US;
  }
}
