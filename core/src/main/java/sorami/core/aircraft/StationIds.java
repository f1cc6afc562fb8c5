package sorami.core.aircraft;

/** A station's ID is part of a Kafka user name, of file names and of {@code mav:} transmitters. */
public final class StationIds {
  public static final String RULE =
      "1 to 63 letters, digits, dots, hyphens or underscores, starting with a letter or digit";

  static final String PATTERN = "[A-Za-z0-9][A-Za-z0-9._-]{0,62}";

  private StationIds() {}

  /** As {@link #PATTERN}, which is too slow to ask of every reception. */
  public static boolean isValid(String id) {
    for (int n = 0; n < id.length(); n++) {
      char c = id.charAt(n);
      boolean plain = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z');
      if (!plain && (n == 0 || (c != '.' && c != '-' && c != '_'))) {
        return false;
      }
    }
    return !id.isEmpty() && id.length() <= 63;
  }
}
