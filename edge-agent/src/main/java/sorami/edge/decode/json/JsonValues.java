package sorami.edge.decode.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Sink;

/**
 * Cuts JSON objects out of a stream in which they follow each other, and finds its way back after
 * one that is damaged. Zero bytes are skipped, which also reads UTF-16.
 */
public final class JsonValues {
  public static final int MOST_BYTES = 65_536;

  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .build();

  /** What a decoder does with the stream. */
  public interface Reader {
    void value(JsonNode value, String place) throws BadRecordException;

    /**
     * Is asked between values, with the stream at the next byte. True if it has read on from there.
     */
    default boolean other(BufferedInputStream in, String place) throws IOException {
      return false;
    }
  }

  private final BufferedInputStream in;
  private final String start;
  private final boolean arrays;
  private final Sink sink;
  private final ByteArrayOutputStream text = new ByteArrayOutputStream();
  private long count;

  /**
   * Takes the way in which a message starts, and nothing within one does. Unless that is as an
   * array, the objects in an array are values of their own.
   */
  public JsonValues(InputStream bytes, String start, Sink sink) {
    this.in = new BufferedInputStream(bytes);
    this.start = start;
    this.arrays = start.startsWith("[");
    this.sink = sink;
  }

  public void read(Reader reader) throws IOException {
    boolean stray = false;
    for (int next = peek(); next >= 0; next = peek()) {
      if (next == '{' || (arrays && next == '[')) {
        count++;
        stray = false;
        try {
          reader.value(value(), "message " + count);
        } catch (BadRecordException e) {
          e.reportTo(sink, "message " + count);
        }
      } else if (!stray && reader.other(in, "message " + (count + 1))) {
        count++;
      } else {
        boolean blank = in.read() <= ' ' || "[],\u00EF\u00BB\u00BF\u00FE\u00FF".indexOf(next) >= 0;
        if (!blank && !stray) {
          sink.passOver("text that is not JSON");
        }
        stray = next != '\n' && (stray || !blank);
      }
    }
  }

  private int peek() throws IOException {
    in.mark(1);
    int next = in.read();
    in.reset();
    return next;
  }

  private JsonNode value() throws IOException, BadRecordException {
    text.reset();
    BitSet isArray = new BitSet();
    int depth = 0;
    int matched = 0;
    int last = ' ';
    boolean quoted = false;
    boolean escaped = false;
    do {
      in.mark(1);
      int next = in.read();
      // No writer breaks a line in a text, or leaves a nested value at the margin.
      boolean startsAnew = last == '\n' && (next == '[' || (next == '{' && !isArray.get(depth)));
      if (next < 0 || startsAnew || (quoted && next == '\n')) {
        in.reset();
        throw new BadRecordException(Fault.CUT_OFF, "its JSON ends early");
      }
      if (next == 0) {
        continue;
      }
      if (text.size() == MOST_BYTES) {
        throw new BadRecordException(Fault.TOO_LONG, "it has over " + MOST_BYTES + " bytes");
      }
      text.write(next);
      last = next;
      matched = next == start.charAt(matched) ? matched + 1 : next == start.charAt(0) ? 1 : 0;
      if (matched == start.length()) {
        matched = 0;
        if (text.size() > start.length()) {
          // A batch has no line breaks to show where a message that was cut off ends.
          sink.reject(Fault.CUT_OFF, "message " + count++, "its JSON ends early");
          text.reset();
          text.writeBytes(start.getBytes(UTF_8));
          depth = arrays ? 2 : 1;
          isArray.clear();
          isArray.set(1, arrays);
          quoted = false;
          continue;
        }
      }
      if (quoted) {
        quoted = escaped || next != '"';
        escaped = !escaped && next == '\\';
      } else if (next == '{' || next == '[') {
        isArray.set(++depth, next == '[');
      } else if (next == '}' || next == ']') {
        depth--;
      } else {
        quoted = next == '"';
      }
    } while (depth > 0);
    try {
      return MAPPER.readTree(text.toString(UTF_8));
    } catch (JsonProcessingException e) {
      throw new BadRecordException(Fault.BAD_VALUE, "it is not valid JSON");
    }
  }
}
