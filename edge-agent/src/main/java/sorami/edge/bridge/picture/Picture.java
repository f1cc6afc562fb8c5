package sorami.edge.bridge.picture;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * All that the viewer sees at one moment.
 *
 * @param now the server's time
 * @param live the feed is up to date. Otherwise this is only what was last known
 * @param addresses a 24-bit address for each track, by its ID
 */
public record Picture(
    Instant now,
    boolean live,
    Map<String, Track> tracks,
    Map<String, Integer> addresses,
    List<Alert> alerts,
    List<Outline> zones) {
  public int addressOf(Track track) {
    return requireNonNull(addresses.get(track.id()));
  }
}
