package sorami.edge.bridge.picture;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the picture as the feed's messages change it. Any number of readers each take the latest.
 */
public final class Board {
  /** A message comes every second. */
  private static final long LATE_MS = 3000;

  /** By then every marker has gone stale, and what the viewer may see is no longer known. */
  private static final long FORGOTTEN_MS = 15_000;

  /** A message of the live feed. */
  public record Message(
      String type,
      @Nullable Instant now,
      @Nullable List<Track> tracks,
      @Nullable List<String> gone,
      @Nullable String rights,
      @Nullable List<String> goneAlerts,
      @Nullable Alert alert) {}

  private final LongSupplier monotonicMs;
  private final ServerClock clock = new ServerClock();
  private final Map<String, Alert> alerts = new LinkedHashMap<>();

  /** Those from before a new connection, which has yet to repeat them. */
  private final Set<String> unconfirmed = new HashSet<>();

  private Map<String, Track> tracks = Map.of();
  private Map<String, Integer> addresses = Map.of();
  private List<Outline> zones = List.of();
  private String rights = "";
  private long saidMs = Long.MIN_VALUE / 2;
  private @Nullable Long begunMs;
  private long changes;
  private boolean closed;

  public Board(LongSupplier monotonicMs) {
    this.monotonicMs = monotonicMs;
  }

  /** The next list of tracks is a complete one. */
  public synchronized void connecting() {
    begunMs = monotonicMs.getAsLong();
  }

  public synchronized void take(Message message) {
    Alert alert = message.alert();
    if (alert != null) {
      unconfirmed.remove(alert.id());
      alerts.compute(alert.id(), (id, old) -> alert.clearedAt() == null ? alert : null);
    } else if (message.now() != null && message.tracks() != null) {
      takeTracks(message, message.now().toEpochMilli(), message.tracks());
    }
    changed();
  }

  private void takeTracks(Message message, long nowMs, List<Track> news) {
    Map<String, Track> next = begunMs == null ? new HashMap<>(tracks) : new HashMap<>();
    alerts.keySet().removeAll(unconfirmed);
    unconfirmed.clear();
    if (begunMs != null) {
      clock.connected(nowMs, begunMs);
      unconfirmed.addAll(alerts.keySet());
      if (!rights.equals(message.rights())) {
        alerts.clear();
      }
      begunMs = null;
    }
    clock.heard(nowMs, monotonicMs.getAsLong());
    saidMs = nowMs;
    rights = requireNonNullElse(message.rights(), rights);
    requireNonNullElse(message.goneAlerts(), List.<String>of()).forEach(alerts::remove);
    requireNonNullElse(message.gone(), List.<String>of()).forEach(next::remove);
    news.forEach(track -> next.put(track.id(), track));
    tracks = next;
    addresses = Addresses.assign(addresses, next.values());
  }

  public synchronized void setZones(List<Outline> active) {
    zones = active;
    changed();
  }

  /** For when the viewer's rights have ended, or the time is in doubt. */
  public synchronized void forget() {
    saidMs = Long.MIN_VALUE / 2;
    changed();
  }

  /** From now on the picture is empty, whatever still comes. */
  public synchronized void close() {
    closed = true;
    changed();
  }

  public synchronized boolean isClosed() {
    return closed;
  }

  private void changed() {
    changes++;
    notifyAll();
  }

  public synchronized Picture picture() {
    long nowMs = clock.at(monotonicMs.getAsLong());
    Instant now = Instant.ofEpochMilli(nowMs);
    return closed || nowMs - saidMs > FORGOTTEN_MS
        ? new Picture(now, false, Map.of(), Map.of(), List.of(), List.of())
        : new Picture(
            now, nowMs - saidMs <= LATE_MS, tracks, addresses, List.copyOf(alerts.values()), zones);
  }

  /**
   * Waits, for at most so long, until there is something newer than the count given, and returns
   * its count.
   */
  public synchronized long awaitChange(long seen, long mostMs) throws InterruptedException {
    long untilMs = monotonicMs.getAsLong() + mostMs;
    for (long leftMs = mostMs;
        changes == seen && leftMs > 0;
        leftMs = untilMs - monotonicMs.getAsLong()) {
      wait(leftMs);
    }
    return changes;
  }
}
