package sorami.tracking.registry.aircraft;

import java.util.UUID;

/**
 * A subject is what a track or a flight is of: a registered aircraft, or else the transmitter of an
 * unclaimed one, under its own name. Subjects never leave the server.
 */
public final class Subjects {
  private static final String REGISTERED = "aircraft:";

  private Subjects() {}

  public static String of(UUID aircraftId) {
    return REGISTERED + aircraftId;
  }

  public static boolean isRegistered(String subject) {
    return subject.startsWith(REGISTERED);
  }
}
