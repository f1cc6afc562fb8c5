package sorami.edge.decode.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import sorami.core.text.Encodings;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Sink;

/**
 * Splits bytes into lines of text, whichever way they were saved: UTF-8, UTF-16 or Shift_JIS, with
 * or without a byte-order mark, and with any line ending.
 */
public final class Lines {
  /** Longer lines are dropped, so that a binary stream cannot fill the memory. */
  public static final int MAX_LENGTH = 8192;

  /** Fewer than any line that holds a position, so a live input does not wait for more. */
  private static final int SNIFFED_BYTES = 40;

  /**
   * One line.
   *
   * @param ended false for a last line with no line ending, which may have been cut off
   */
  public record Line(long number, String text, boolean ended) {
    public String place() {
      return "line " + number;
    }
  }

  private final InputStream in;
  private final Sink sink;
  private final byte[] buffer = new byte[MAX_LENGTH];
  private @Nullable Charset utf16;
  private long number;
  private boolean afterCarriageReturn;

  public Lines(InputStream bytes, Sink sink) throws IOException {
    this.in = new BufferedInputStream(bytes);
    this.sink = sink;
    in.mark(SNIFFED_BYTES);
    byte[] start = in.readNBytes(SNIFFED_BYTES);
    in.reset();
    utf16 = Encodings.utf16Order(start);
  }

  /** The next line that is not blank, or null at the end. */
  public @Nullable Line next() throws IOException {
    long length = 0;
    while (true) {
      int unit = readUnit();
      boolean secondHalfOfCrLf = unit == '\n' && afterCarriageReturn;
      afterCarriageReturn = unit == '\r';
      if (secondHalfOfCrLf) {
        continue;
      }
      if (unit >= 0 && unit != '\r' && unit != '\n') {
        length = append(length, unit);
        continue;
      }
      number++;
      if (length > MAX_LENGTH) {
        sink.reject(Fault.TOO_LONG, "line " + number, "it has over " + MAX_LENGTH + " bytes");
      } else {
        // Besides the byte-order mark: DOS's end-of-file mark, and the zeros a power cut leaves.
        String text =
            text((int) length).replace("\uFEFF", "").replace("\u001A", "").replace("\0", "");
        if (!text.isBlank()) {
          return new Line(number, text, unit >= 0);
        }
      }
      if (unit < 0) {
        return null;
      }
      length = 0;
    }
  }

  private int readUnit() throws IOException {
    int first = in.read();
    if (utf16 == null || first < 0) {
      return first;
    }
    int second = in.read();
    if (second < 0) {
      return -1;
    }
    return utf16.equals(StandardCharsets.UTF_16LE) ? (second << 8) | first : (first << 8) | second;
  }

  private long append(long length, int unit) {
    int width = utf16 == null ? 1 : 2;
    if (length + width <= MAX_LENGTH) {
      buffer[(int) length] = (byte) (unit >> 8);
      buffer[(int) length + width - 1] = (byte) unit;
    }
    return length + width;
  }

  private String text(int length) {
    return utf16 != null
        ? new String(buffer, 0, length, StandardCharsets.UTF_16BE)
        : Encodings.decodeNarrow(buffer, length);
  }
}
