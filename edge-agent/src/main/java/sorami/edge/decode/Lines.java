package sorami.edge.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Splits bytes into lines of text, whichever way they were saved: UTF-8, UTF-16 or Shift_JIS, with
 * or without a byte-order mark, and with any line ending.
 */
public final class Lines {
  /** Longer lines are dropped, so that a binary stream cannot fill the memory. */
  public static final int MAX_LENGTH = 8192;

  private static final Charset SHIFT_JIS = Charset.forName("windows-31j");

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
    in.mark(4);
    byte[] start = in.readNBytes(4);
    in.reset();
    if (start.length == 4) {
      utf16 = utf16Order(start);
    }
  }

  /** With no byte-order mark, ASCII in UTF-16 shows as every second byte zero. */
  private static @Nullable Charset utf16Order(byte[] b) {
    if ((b[0] == -1 && b[1] == -2) || (b[0] > 0 && b[1] == 0 && b[2] > 0 && b[3] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if ((b[0] == -2 && b[1] == -1) || (b[0] == 0 && b[1] > 0 && b[2] == 0 && b[3] > 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return null;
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
    if (utf16 != null) {
      return new String(buffer, 0, length, StandardCharsets.UTF_16BE);
    }
    String text = new String(buffer, 0, length, UTF_8);
    return text.indexOf('\uFFFD') < 0 ? text : new String(buffer, 0, length, SHIFT_JIS);
  }
}
