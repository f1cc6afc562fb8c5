package sorami.edge.decode.remoteid;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Scheme;
import sorami.core.fix.Copies;
import sorami.core.fix.FixTimes;
import sorami.core.geo.LatLon;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.Moment;

/** What one transmitter has said of itself so far. */
final class Sender {
  private static final int FIXES_REMEMBERED = 8;

  final SenderClock clock = new SenderClock();
  final long firstHeardMs;
  private final String fallbackName;
  private final Position.Builder details = Position.newBuilder();
  private final Deque<Location> recent = new ArrayDeque<>();
  private String id = "";
  private boolean hasSerial;
  private boolean idIsFinal;
  private long lastNewMs;
  private @Nullable Long datedMs;

  Sender(String fallbackName, long firstHeardMs) {
    this.fallbackName = fallbackName;
    this.firstHeardMs = firstHeardMs;
  }

  /** Takes in all but the locations. */
  void hear(Broadcast broadcast) {
    broadcast.ids.forEach(this::hear);
    // Japan's two IDs may take turns from pack to pack.
    idIsFinal |= broadcast.isPack && !id.isEmpty() && !id.equals(details.getRegistration());
    if (broadcast.authenticates) {
      details.setUnverifiedAuthentication(true);
    }
    LatLon pilot = broadcast.pilot;
    if (pilot != null && pilot.isOnEarth() && !pilot.isNoFix()) {
      details.setPilotLat(pilot.lat()).setPilotLon(pilot.lon());
    } else if (pilot != null) {
      details.clearPilotLat().clearPilotLon();
    }
    if (broadcast.datedMs != null) {
      datedMs = broadcast.datedMs;
    }
  }

  /** Japan's transmitters send two IDs. The serial number names the transmitter. */
  void hear(BasicId basic) {
    if (basic.kind() != Kind.UNKNOWN) {
      details.setKind(basic.kind().code());
    }
    if (basic.text().isEmpty()) {
      return;
    }
    if (basic.idType() == BasicId.REGISTRATION) {
      details.setRegistration(basic.text());
    }
    if (basic.idType() == BasicId.SERIAL_NUMBER || id.isEmpty()) {
      id = basic.text();
      hasSerial = basic.idType() == BasicId.SERIAL_NUMBER;
      idIsFinal = hasSerial;
    }
  }

  void hear(Location location, Moment heard) {
    clock.hear(location, heard);
    if (!location.equals(recent.peekFirst())) {
      if (recent.size() == FIXES_REMEMBERED) {
        recent.removeLast();
      }
      recent.addFirst(location);
      lastNewMs = heard.ms();
    }
  }

  /** Whether a receiver is only saying again what the aircraft sent before. */
  boolean isRepeat(Location location, Broadcast.Repeats repeats, Moment heard) {
    if (repeats == Broadcast.Repeats.NEVER) {
      return false;
    }
    if (location.tenths() != 0) {
      return recent.contains(location);
    }
    // For a short while ingest itself takes it for a copy.
    return location.equals(recent.peekFirst())
        && (repeats == Broadcast.Repeats.REMEMBERED
            || Math.abs(heard.ms() - lastNewMs) >= Copies.UNTIMED_WINDOW_MS);
  }

  /** Whether these IDs are those of another aircraft. */
  boolean contradicts(List<BasicId> ids) {
    return hasSerial
        && ids.stream().anyMatch(Sender::isSerial)
        && ids.stream().noneMatch(basic -> basic.text().equals(id));
  }

  static boolean isSerial(BasicId basic) {
    return basic.idType() == BasicId.SERIAL_NUMBER && !basic.text().isEmpty();
  }

  boolean isKnownAs(BasicId basic) {
    return !basic.text().isEmpty()
        && (basic.text().equals(id) || basic.text().equals(details.getRegistration()));
  }

  /** Whether it has yet to give an ID of this kind. */
  boolean lacks(BasicId basic) {
    return basic.text().isEmpty()
        || switch (basic.idType()) {
          case BasicId.SERIAL_NUMBER -> !hasSerial;
          case BasicId.REGISTRATION -> !details.hasRegistration();
          default -> id.isEmpty();
        };
  }

  Optional<String> serial() {
    return hasSerial ? Optional.of(id) : Optional.empty();
  }

  String registration() {
    return details.getRegistration();
  }

  boolean hasFinalId() {
    return idIsFinal;
  }

  @Nullable Location last() {
    return recent.peekFirst();
  }

  long lastNewMs() {
    return lastNewMs;
  }

  /**
   * A recording without times of reception is dated by the sender's System message, if it can be.
   */
  Moment dated(Moment heard, Location location) {
    return heard.guessed()
            && datedMs != null
            && datedMs <= heard.ms() + FixTimes.HOUR_MS
            && location.tenths() != 0
        ? new Moment(
            FixTimes.nearest(location.tenths() * 100L, FixTimes.HOUR_MS, datedMs), true, false)
        : heard;
  }

  Reception.Builder reception(Location location) {
    Reception.Builder reception =
        Reception.newBuilder()
            .setTransmitter(Scheme.REMOTE_ID.transmitter(id.isEmpty() ? fallbackName : id))
            .setPosition(location.position().toBuilder().mergeFrom(details.build()));
    clock.date(reception, location);
    return reception;
  }
}
