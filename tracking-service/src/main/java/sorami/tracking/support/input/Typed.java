package sorami.tracking.support.input;

import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What people type to look something up. */
public final class Typed {
  private Typed() {}

  /** In one width and case. */
  public static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT).strip();
  }

  /** A serial number or a registration mark, without the "JA." that Remote ID may put before it. */
  public static String mark(String text) {
    return plain(text).replaceAll("^JA[.]|[^A-Z0-9]", "");
  }

  /** The label in a text such as "所有者未設定 1f98". */
  public static @Nullable String label(@Nullable String text) {
    String given = Check.optionalText("label", text, Check.NAME_LENGTH);
    return given == null ? null : plain(given).replaceFirst("(?s).*?([0-9A-F]{4})$", "$1");
  }
}
