package sorami.edge.spool;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import sorami.core.proto.Reception;
import sorami.core.wire.Protos;

/**
 * One file of the spool, named {@code SEQUENCE_BOOT.spool}. A record in it is a 16-bit length, a
 * CRC-32 and a Reception whose time of reception is monotonic.
 */
final class Segment {
  static final int FULL_BYTES = 128 << 10;

  private static final Pattern NAME = Pattern.compile("([0-9]{1,18})_([\\w-]+)\\.spool");
  private static final int HEADER_BYTES = 6;

  final Path file;
  final long sequence;
  final String bootId;

  /** Which records the broker has not acknowledged, and which of those are on their way. */
  final BitSet unacknowledged = new BitSet();

  final BitSet inFlight = new BitSet();
  long bytes;
  int records;

  Segment(Path directory, long sequence, String bootId) {
    this.file = directory.resolve("%012d_%s.spool".formatted(sequence, bootId));
    this.sequence = sequence;
    this.bootId = bootId;
  }

  /** The segment that a file is, by its name alone. */
  static Optional<Segment> named(Path file) {
    Matcher name = NAME.matcher(file.getFileName().toString());
    return name.matches()
        ? Optional.of(
            new Segment(
                requireNonNull(file.getParent()), Long.parseLong(name.group(1)), name.group(2)))
        : Optional.empty();
  }

  /** Takes stock of a file from an earlier run, all of which has to be sent. */
  void load() throws IOException {
    records = read().size();
    bytes = Files.size(file);
    unacknowledged.set(0, records);
  }

  static ByteBuffer record(Reception reception) {
    byte[] body = reception.toByteArray();
    return ByteBuffer.allocate(HEADER_BYTES + body.length)
        .putChar((char) body.length)
        .putInt(crc(body, 0, body.length))
        .put(body)
        .flip();
  }

  /** Passes over what a power cut or a worn card has damaged, and keeps the rest. */
  List<Reception> read() throws IOException {
    byte[] all = Files.readAllBytes(file);
    ByteBuffer view = ByteBuffer.wrap(all);
    List<Reception> receptions = new ArrayList<>();
    for (int at = 0; at + HEADER_BYTES < all.length; ) {
      int body = at + HEADER_BYTES;
      int length = view.getChar(at);
      if (length > 0
          && length <= Math.min(4096, all.length - body)
          && view.getInt(at + 2) == crc(all, body, length)) {
        Protos.parse(Reception.parser(), Arrays.copyOfRange(all, body, body + length))
            .ifPresent(receptions::add);
        at = body + length;
      } else {
        at++;
      }
    }
    return receptions;
  }

  /** The records that nobody is sending. */
  BitSet waiting() {
    BitSet waiting = (BitSet) unacknowledged.clone();
    waiting.andNot(inFlight);
    return waiting;
  }

  private static int crc(byte[] bytes, int from, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }
}
