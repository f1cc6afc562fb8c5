package sorami.core.aircraft;

/** A sensor's ID is part of a path in the API. */
public final class SensorIds {
  private static final int MOST = 40;

  private SensorIds() {}

  /** What a sensor calls itself, made valid. Empty stays empty. */
  public static String of(String given) {
    String name = given.strip();
    if (name.isEmpty() || isValid(name)) {
      return name;
    }
    // The digest keeps apart two names that differ only in what is left out.
    String kept = name.replaceAll("[^A-Za-z0-9._-]+", "_").replaceFirst("^[._-]+", "");
    return "%.30s%s%08x".formatted(kept, kept.isEmpty() ? "" : "-", name.hashCode());
  }

  public static boolean isValid(String id) {
    return id.length() <= MOST && StationIds.isValid(id);
  }
}
