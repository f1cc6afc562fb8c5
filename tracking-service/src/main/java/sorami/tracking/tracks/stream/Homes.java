package sorami.tracking.tracks.stream;

import java.time.Instant;
import sorami.core.proto.Fix;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.Subjects;

/**
 * Where each track is fused: in the partition of its aircraft's first transmitter. The fixes of
 * that transmitter are there already, and only those of others have to be sent over.
 */
final class Homes {
  private Homes() {}

  /** A live fix from just before a drone's first claim is shown to the new owner. */
  static String subject(Registry registry, Fix fix, long nowMs) {
    String subject =
        registry.subjectAt(fix.getTransmitter(), Instant.ofEpochMilli(fix.getTimeMs()));
    return Subjects.isRegistered(subject)
        ? subject
        : registry.subjectAt(fix.getTransmitter(), Instant.ofEpochMilli(nowMs));
  }

  /** The Kafka key that leads to a subject's home. */
  static String key(Registry registry, String subject) {
    return registry
        .aircraft(subject)
        .map(Aircraft::transmitters)
        .filter(all -> !all.isEmpty())
        .map(all -> all.get(0))
        .orElse(subject);
  }
}
