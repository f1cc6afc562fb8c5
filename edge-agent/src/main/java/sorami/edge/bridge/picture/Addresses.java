package sorami.edge.bridge.picture;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sorami.core.aircraft.Scheme;
import sorami.core.aircraft.Transmitters;

/** Gives each track a 24-bit address that it keeps, made from its opaque ID. */
final class Addresses {
  /** ICAO has given the addresses that start with B to no state. */
  private static final int BLOCK = 0xB0_0000;

  private static final int SIZE = 0x10_0000;

  private Addresses() {}

  /** A transmitter that is wrongly set may still use the block, and then has the address first. */
  static Map<String, Integer> assign(Map<String, Integer> before, Collection<Track> tracks) {
    Set<Integer> taken =
        tracks.stream()
            .flatMap(
                track ->
                    track.identity() == null
                        ? Stream.empty()
                        : track.identity().transmitters().stream())
            .filter(name -> Scheme.ICAO.includes(name) && Transmitters.isValid(name))
            .map(name -> Integer.parseInt(name.substring(name.indexOf(':') + 1), 16))
            .collect(Collectors.toCollection(HashSet::new));
    Map<String, Integer> now = new HashMap<>();
    for (Track track : tracks) {
      Integer kept = before.get(track.id());
      if (kept != null && taken.add(kept)) {
        now.put(track.id(), kept);
      }
    }
    for (Track track : tracks) {
      now.computeIfAbsent(
          track.id(),
          id -> {
            int step = id.hashCode();
            while (!taken.add(BLOCK + Math.floorMod(step, SIZE))) {
              step++;
            }
            return BLOCK + Math.floorMod(step, SIZE);
          });
    }
    return now;
  }
}
