package sorami.core.aircraft;

import java.util.regex.Pattern;

/** A station's ID is part of a Kafka user name, of file names and of {@code mav:} transmitters. */
public final class StationIds {
  public static final String RULE =
      "1 to 63 letters, digits, dots, hyphens or underscores, starting with a letter or digit";

  static final String PATTERN = "[A-Za-z0-9][A-Za-z0-9._-]{0,62}";
  private static final Pattern ID = Pattern.compile(PATTERN);

  private StationIds() {}

  public static boolean isValid(String id) {
    return ID.matcher(id).matches();
  }
}
