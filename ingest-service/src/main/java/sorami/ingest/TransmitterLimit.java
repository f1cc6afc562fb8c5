package sorami.ingest;

import java.util.HashMap;
import java.util.Map;

/**
 * Bounds how many transmitters one station can keep live, and with that the state of all that
 * follows. A transmitter keeps its place while the station hears it, so invented IDs displace none.
 */
final class TransmitterLimit {
  /** As long as a silent track is kept. */
  private static final long KEPT_MS = 120_000;

  private final int most;

  /** For each station, when it last heard each transmitter. */
  private final Map<String, Map<String, Long>> heard = new HashMap<>();

  TransmitterLimit(int most) {
    this.most = most;
  }

  boolean admit(String station, String transmitter, long nowMs) {
    Map<String, Long> admitted = heard.computeIfAbsent(station, id -> new HashMap<>());
    if (admitted.size() >= most && !admitted.containsKey(transmitter)) {
      return false;
    }
    admitted.put(transmitter, nowMs);
    return true;
  }

  void freeSilent(long nowMs) {
    heard.values().forEach(admitted -> admitted.values().removeIf(atMs -> nowMs - atMs > KEPT_MS));
    heard.values().removeIf(Map::isEmpty);
  }
}
