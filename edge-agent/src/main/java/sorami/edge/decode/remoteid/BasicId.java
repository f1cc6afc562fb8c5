package sorami.edge.decode.remoteid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.regex.Pattern;
import sorami.core.aircraft.Kind;

/**
 * A Basic ID message.
 *
 * @param text fit for a transmitter's name; empty if the sender has no ID
 */
public record BasicId(int idType, String text, int aircraftType) {
  public static final int SERIAL_NUMBER = 1;
  public static final int REGISTRATION = 2;
  private static final int LENGTH = 20;

  /** Japan's registration marks, which are broadcast with the country's prefix. */
  private static final Pattern JAPANESE_MARK = Pattern.compile("JA\\.\\w+|JU[0-9A-Z]{10}");

  /** From the 20 bytes at the start of the buffer. */
  public static BasicId of(int idType, ByteBuffer id, int aircraftType) {
    String text = ISO_8859_1.decode(id.slice(0, LENGTH)).toString();
    String trimmed = text.replaceFirst(idType > REGISTRATION ? "\0+$" : "(?s)\0.*", "").strip();
    return new BasicId(
        idType,
        trimmed.matches("[ -~]*") ? trimmed.replace(' ', '_') : Bytes.hex(id, 0, LENGTH, false),
        aircraftType);
  }

  /** From a receiver that has made text of it. */
  public static BasicId of(int idType, String id, int aircraftType) {
    String text = id.strip();
    return text.matches("[!-~]{21,40}")
        ? new BasicId(idType, text, aircraftType)
        : of(idType, ByteBuffer.wrap(Arrays.copyOf(text.getBytes(UTF_8), LENGTH)), aircraftType);
  }

  /** From a receiver that does not say which kind of ID it is. */
  public static BasicId untyped(String id, int aircraftType) {
    return of(
        JAPANESE_MARK.matcher(id.strip()).matches() ? REGISTRATION : SERIAL_NUMBER,
        id,
        aircraftType);
  }

  Kind kind() {
    return switch (aircraftType) {
      case 1, 4, 6 -> Kind.FIXED_WING;
      case 2 -> Kind.MULTIROTOR;
      case 3 -> Kind.SINGLE_ROTOR;
      default -> Kind.UNKNOWN;
    };
  }
}
