package sorami.core.aircraft;

import java.util.stream.Collectors;
import sorami.core.proto.SensorStatus;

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

  /** A report of a sensor that says no more than what it is called. */
  public static SensorStatus.Builder status(String given) {
    SensorStatus.Builder status = SensorStatus.newBuilder().setId(of(given));
    return isValid(given.strip()) ? status : status.setName(shown(given));
  }

  public static String shown(String name) {
    return name.replaceAll("[\\p{Cc}\\p{Cs}]", "")
        .strip()
        .codePoints()
        .limit(MOST)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  public static boolean isValid(String id) {
    return id.length() <= MOST && StationIds.isValid(id);
  }
}
