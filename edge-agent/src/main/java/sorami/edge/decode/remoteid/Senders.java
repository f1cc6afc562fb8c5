package sorami.edge.decode.remoteid;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import sorami.core.fix.FixTimes;
import sorami.core.geo.LatLon;
import sorami.core.proto.Position;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Recent;

/**
 * Finds who sent a broadcast: by its address, failing that by its ID, and failing that by where it
 * is.
 */
final class Senders {
  /** A receiver that hops through the Wi-Fi channels comes back to one after 7 s. */
  private static final long LONGEST_GAP_MS = 30_000;

  private static final double SAME_PLACE_M = 100;
  private static final double DRIFT_MPS = 10;

  private final Map<String, Sender> byAddress = new Recent<>();
  private final Map<Long, Sender> unaddressed = new Recent<>();
  private final Map<String, String> serialsByRegistration = new Recent<>();
  private long made;

  /** Gives the sender what the broadcast says of it. */
  Sender of(Broadcast broadcast, Moment heard) throws BadRecordException {
    Sender sender =
        broadcast.address.isEmpty()
            ? withoutAddress(broadcast, heard)
            : withAddress(broadcast, heard);
    sender.hear(broadcast);
    String registration = sender.registration();
    if (!registration.isEmpty()) {
      // Transmitters that were never set up share a registration, which then names none of them.
      sender
          .serial()
          .ifPresent(
              serial ->
                  serialsByRegistration.merge(
                      registration, serial, (a, b) -> a.equals(b) ? a : ""));
    }
    return sender;
  }

  /** The serial number that this sender's registration came with on another carrier. */
  Optional<String> serialFor(Sender sender) {
    return Optional.ofNullable(serialsByRegistration.get(sender.registration()))
        .filter(serial -> !serial.isEmpty());
  }

  private Sender withAddress(Broadcast broadcast, Moment heard) {
    String key = broadcast.sensor + " " + broadcast.address;
    Sender known = byAddress.get(key);
    if (known == null || known.contradicts(broadcast.ids)) {
      known = new Sender("mac-" + broadcast.address, heard.ms());
      byAddress.put(key, known);
    }
    return known;
  }

  private Sender withoutAddress(Broadcast broadcast, Moment heard) throws BadRecordException {
    Optional<Long> known =
        unaddressed.entrySet().stream()
            .filter(
                one ->
                    broadcast.ids.stream().anyMatch(one.getValue()::isKnownAs)
                        && !one.getValue().contradicts(broadcast.ids))
            .map(Map.Entry::getKey)
            .findFirst();
    boolean named = broadcast.ids.stream().anyMatch(id -> !id.text().isEmpty());
    if (known.isEmpty() && !broadcast.locations.isEmpty()) {
      known = nearest(broadcast, heard, named);
    }
    if (known.isPresent()) {
      return requireNonNull(unaddressed.get(known.get()));
    }
    int place =
        broadcast.locations.isEmpty()
            ? 0
            : LatLon.of(broadcast.locations.get(0).position()).hashCode();
    Sender sender = new Sender("unnamed-%08X".formatted(place), heard.ms());
    if (named || !broadcast.locations.isEmpty()) {
      unaddressed.put(made++, sender);
    }
    return sender;
  }

  private Optional<Long> nearest(Broadcast broadcast, Moment heard, boolean named)
      throws BadRecordException {
    Location location = broadcast.locations.get(0);
    List<Map.Entry<Long, Double>> near =
        unaddressed.entrySet().stream()
            .filter(one -> broadcast.ids.stream().allMatch(one.getValue()::lacks))
            .map(one -> Map.entry(one.getKey(), missM(one.getValue(), location, heard)))
            .filter(one -> Double.isFinite(one.getValue()))
            .sorted(Map.Entry.comparingByValue())
            .limit(2)
            .toList();
    if (near.size() == 2 && near.get(1).getValue() < 2 * near.get(0).getValue() + 5) {
      if (named) {
        return Optional.empty();
      }
      throw new BadRecordException(
          Fault.UNATTRIBUTED,
          "a location with no ID or address could be from either of two aircraft");
    }
    return near.stream().map(Map.Entry::getKey).findFirst();
  }

  /**
   * How far the location is from where the sender's course leads; infinite if it cannot be its own.
   */
  private static double missM(Sender sender, Location location, Moment heard) {
    Location last = sender.last();
    if (last == null) {
      return Double.POSITIVE_INFINITY;
    }
    long gapMs =
        heard.guessed() && last.tenths() != 0 && location.tenths() != 0
            ? Math.abs(
                FixTimes.nearest((location.tenths() - last.tenths()) * 100L, FixTimes.HOUR_MS, 0))
            : Math.abs(heard.ms() - sender.lastNewMs());
    Position from = last.position();
    double flownM = from.getSpeedMps() * gapMs / 1000;
    double missM =
        LatLon.of(from)
            .moved(from.getCourseDeg(), from.hasCourseDeg() ? flownM : 0)
            .distanceM(LatLon.of(location.position()));
    return gapMs <= LONGEST_GAP_MS && missM <= SAME_PLACE_M + DRIFT_MPS * gapMs / 1000
        ? missM
        : Double.POSITIVE_INFINITY;
  }
}
