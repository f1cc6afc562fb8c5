package sorami.tracking.visibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sorami.core.fix.Fixes;
import sorami.core.proto.Alert;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.core.wire.Hmac;
import sorami.tracking.registry.Registry;
import sorami.tracking.support.geo.MeshCell;
import sorami.tracking.tracks.fusion.InTheAir;
import sorami.tracking.tracks.fusion.Suspicion;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * Keeps the cell in which each drone is counted. The times at which a count moves, appears and goes
 * would give a delivery's course and length, and so its customer. So a drone's cell is looked up
 * only every few minutes, and each of those times is put off by a secret amount. The secret is the
 * same for all viewers and replicas, so that comparing them gains nothing.
 */
public final class Census {
  public static final long BEAT_MS = 10_000;
  static final int BAND_M = 150;

  /** In beats. RivalTest measures what a rival can still work out. */
  private static final int LEAST_HELD = 18;

  private static final int MOST_HELD = 36;
  private static final int MOST_UNCOUNTED = 1;
  private static final int MOST_LINGERING = 5;

  /** A faster drone, or one that was first heard at a false position, is looked up again sooner. */
  private static final double MOST_AWAY_M = 6000;

  /**
   * Where a drone was when it was last looked up.
   *
   * @param floorM of its band above the sea, if it gave such a height
   */
  record Entry(String subject, MeshCell cell, @Nullable Integer floorM) {}

  /** The sky at one beat. */
  public static final class Beat {
    final Instant time;
    final Map<String, TrackState> tracks;
    final List<Alert> alerts;
    final List<Entry> entries;

    private Beat(
        Instant time, Map<String, TrackState> tracks, List<Alert> alerts, List<Entry> entries) {
      this.time = time;
      this.tracks = tracks;
      this.alerts = alerts;
      this.entries = entries;
    }
  }

  /** An entry with the beat of its next look, and the first and last in which it is counted. */
  private record Held(Entry entry, long due, long first, long last) {}

  private final GateSettings settings;
  private final byte[] key;
  private final Map<String, Held> held = new HashMap<>();
  private Beat latest = new Beat(Instant.EPOCH, Map.of(), List.of(), List.of());

  public Census(GateSettings settings) {
    this.settings = settings;
    this.key = Hmac.ofText(settings.pseudonymSecret().getBytes(UTF_8), "census");
  }

  /** The same object until the next beat is due. */
  public synchronized Beat at(
      Instant now, Collection<TrackState> tracks, Collection<Alert> alerts, Registry registry) {
    long beat = Math.floorDiv(now.toEpochMilli(), BEAT_MS);
    long lastBeat = Math.floorDiv(latest.time.toEpochMilli(), BEAT_MS);
    // A caller may have read the clock just before the one that overtook it.
    if (beat == lastBeat
        || (beat < lastBeat && !Fixes.isFuture(latest.time.toEpochMilli(), now.toEpochMilli()))) {
      return latest;
    }
    if (beat < lastBeat) {
      held.clear();
    }
    Map<String, TrackState> sky = new HashMap<>();
    for (TrackState track : tracks) {
      sky.put(track.getSubject(), track);
      if (counts(track, registry, now)) {
        held.put(track.getSubject(), next(held.get(track.getSubject()), track, beat));
      }
    }
    held.values().removeIf(one -> beat >= one.due() && beat > one.last());
    latest =
        new Beat(
            now,
            sky,
            List.copyOf(alerts),
            held.values().stream()
                .filter(one -> one.first() <= beat && beat <= one.last())
                .map(Held::entry)
                .toList());
    return latest;
  }

  /** A count can carry no mark of doubt. */
  private boolean counts(TrackState track, Registry registry, Instant now) {
    return InTheAir.isLikely(track, registry.kind(track))
        && track.getEstimate().getFixes() != 1
        && !Tracks.isSilent(track, now.toEpochMilli(), settings.liveWindow())
        && Tracks.suspicion(track).filter(why -> why != Suspicion.FROZEN).isEmpty()
        && registry.isCurrent(track, now);
  }

  /** A drone that stops at a customer's and flies on keeps its entry, or the stop would show. */
  private Held next(@Nullable Held old, TrackState track, long beat) {
    String subject = track.getSubject();
    long first =
        old != null && old.last() >= beat - 1
            ? old.first()
            : beat + secret("first", subject, beat, MOST_UNCOUNTED);
    long last = beat + secret("last", subject, beat, MOST_LINGERING);
    if (old != null
        && beat < old.due()
        && old.entry().cell().centre().distanceM(Tracks.point(track)) <= MOST_AWAY_M) {
      return new Held(old.entry(), old.due(), first, last);
    }
    Position at = track.getPosition();
    Integer floorM = at.hasAltMslM() ? (int) Math.floor(at.getAltMslM() / BAND_M) * BAND_M : null;
    return new Held(
        new Entry(subject, MeshCell.of(Tracks.point(track)), floorM),
        beat + LEAST_HELD + secret("due", subject, beat, MOST_HELD - LEAST_HELD),
        first,
        last);
  }

  /** From 0 to {@code most}. */
  private int secret(String use, String subject, long beat, int most) {
    return Math.floorMod(
        ByteBuffer.wrap(Hmac.ofText(key, use, subject, Long.toString(beat))).getInt(), most + 1);
  }
}
