package sorami.tracking.operations.disk;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Chooses the stations to hold back on a disk that is low: the heaviest, until the rest would last
 * an hour.
 */
final class ThrottleRule {
  private static final double LASTS_S = 3600;

  /**
   * What a byte that is sent comes to in Kafka and PostgreSQL together, where no other station
   * hears the same.
   */
  private static final double GROWTH = 6;

  /** What each station sent before it was held back, which is what it would send again. */
  private final Map<String, Double> wantedPerS = new HashMap<>();

  /**
   * @param held every station, with whether it is held back now
   * @param perS the bytes that each has lately sent in a second
   */
  Set<String> choose(Map<String, Boolean> held, Map<String, Double> perS, List<DiskSpace> disks) {
    wantedPerS.keySet().retainAll(held.keySet());
    held.forEach(
        (station, isHeld) ->
            wantedPerS.put(
                station, Math.max(perS.getOrDefault(station, 0.0), isHeld ? wanted(station) : 0)));
    boolean holding = held.containsValue(true);
    long roomBytes =
        disks.stream()
            .filter(disk -> holding ? !disk.hasRecovered() : disk.isLow())
            .mapToLong(DiskSpace::roomBytes)
            .min()
            .orElse(Long.MAX_VALUE);
    if (roomBytes <= 0) {
      return held.keySet();
    }
    double neededBytes =
        held.keySet().stream().mapToDouble(station -> needBytes(station, held)).sum();
    Set<String> chosen = new HashSet<>();
    for (String station :
        held.keySet().stream()
            .sorted(Comparator.comparingDouble(this::wanted).reversed())
            .toList()) {
      if (neededBytes > roomBytes) {
        chosen.add(station);
        neededBytes -= needBytes(station, held);
      }
    }
    return chosen;
  }

  /** One that is held back counts twice, so that it is not let go at the first byte of room. */
  private double needBytes(String station, Map<String, Boolean> held) {
    return wanted(station) * GROWTH * LASTS_S * (held.getOrDefault(station, false) ? 2 : 1);
  }

  private double wanted(String station) {
    return wantedPerS.getOrDefault(station, 0.0);
  }
}
