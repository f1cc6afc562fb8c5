package sorami.ingest;

import java.util.HashMap;
import java.util.Map;

/**
 * Bounds how many transmitters one station can keep live, and with that the state of all that
 * follows. A transmitter keeps its seat while the station hears it, so invented IDs displace none.
 */
final class Seats {
  /** As long as a silent track is kept. */
  private static final long KEPT_MS = 120_000;

  private final int most;

  /** For each station, when it last heard each transmitter. */
  private final Map<String, Map<String, Long>> heard = new HashMap<>();

  Seats(int most) {
    this.most = most;
  }

  boolean admit(String station, String transmitter, long nowMs) {
    Map<String, Long> seated = heard.computeIfAbsent(station, id -> new HashMap<>());
    if (seated.size() >= most && !seated.containsKey(transmitter)) {
      return false;
    }
    seated.put(transmitter, nowMs);
    return true;
  }

  void freeSilent(long nowMs) {
    heard.values().forEach(seated -> seated.values().removeIf(atMs -> nowMs - atMs > KEPT_MS));
    heard.values().removeIf(Map::isEmpty);
  }
}
