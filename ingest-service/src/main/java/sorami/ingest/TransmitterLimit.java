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

  /**
   * For each station, when it last heard each transmitter. It is changed in place, to make no
   * garbage.
   */
  private final Map<String, Map<String, long[]>> heard = new HashMap<>();

  TransmitterLimit(int most) {
    this.most = most;
  }

  boolean admit(String station, String transmitter, long nowMs) {
    Map<String, long[]> admitted = heard.computeIfAbsent(station, id -> new HashMap<>());
    long[] atMs = admitted.get(transmitter);
    if (atMs != null) {
      atMs[0] = nowMs;
    } else if (admitted.size() < most) {
      admitted.put(transmitter, new long[] {nowMs});
    } else {
      return false;
    }
    return true;
  }

  void freeSilent(long nowMs) {
    heard
        .values()
        .forEach(admitted -> admitted.values().removeIf(atMs -> nowMs - atMs[0] > KEPT_MS));
    heard.values().removeIf(Map::isEmpty);
  }
}
