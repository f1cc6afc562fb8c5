package sorami.edge.bridge.formats;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sorami.core.wire.Secrets;
import sorami.edge.bridge.picture.Alert;
import sorami.edge.bridge.picture.Picture;
import sorami.edge.bridge.picture.Track;

/**
 * Keeps a TAK map's markers in step with the picture. Each goes stale by itself unless it is sent
 * again.
 */
final class CotEncoder implements Encoder {
  /** Counted from the fix, as for a track that is lost. */
  private static final Duration TRACK_LIFE = Duration.ofSeconds(10);

  private static final Duration ALERT_LIFE = Duration.ofSeconds(10);
  private static final Duration ZONE_LIFE = Duration.ofSeconds(60);

  /** Zones go out a few at a time, so that traffic never waits for them. */
  private static final int ZONE_BYTES_A_ROUND = 16_384;

  /** What a marker was made from, and when it was sent. */
  private record Told(String type, Object source, Instant at) {}

  private final Setup setup;
  private final String id = Secrets.random(2);
  private final Map<String, Told> told = new HashMap<>();
  private Instant presentAt = Instant.EPOCH;

  CotEncoder(Setup setup) {
    this.setup = setup;
  }

  @Override
  public void reconnected() {
    presentAt = Instant.EPOCH;
    told.replaceAll((uid, last) -> new Told(last.type(), last.source(), Instant.EPOCH));
  }

  @Override
  public List<byte[]> next(Picture picture) {
    Round round = new Round(picture);
    if (setup.toServer()
        && isDue(presentAt, picture.now(), ZONE_LIFE)
        && (picture.live() || (presentAt.equals(Instant.EPOCH) && !told.isEmpty()))) {
      round.events.add(CotEvents.presence(id).bytes(picture.now(), ZONE_LIFE));
      presentAt = picture.now();
    }
    picture.tracks().values().forEach(round::track);
    picture.alerts().forEach(round::alert);
    round.bytesLeft = ZONE_BYTES_A_ROUND;
    picture
        .zones()
        .forEach(
            zone -> round.standing(CotEvents.uid(zone), zone, () -> CotEvents.of(zone), ZONE_LIFE));
    told.entrySet()
        .removeIf(
            marker -> {
              boolean gone = !round.kept.contains(marker.getKey());
              if (gone) {
                round.events.add(
                    CotEvents.removal(marker.getKey(), marker.getValue().type())
                        .bytes(picture.now(), TRACK_LIFE));
              }
              return gone;
            });
    return round.events;
  }

  private static boolean isDue(Instant sent, Instant now, Duration life) {
    return Duration.between(sent, now).abs().compareTo(life.dividedBy(3)) >= 0;
  }

  /** The work on one picture. */
  private final class Round {
    final Picture picture;
    final List<byte[]> events = new ArrayList<>();
    final Set<String> kept = new HashSet<>();
    int bytesLeft = Integer.MAX_VALUE;

    Round(Picture picture) {
      this.picture = picture;
    }

    void track(Track track) {
      String uid = CotEvents.uid(track);
      Told last = told.get(uid);
      Track shown = last == null ? null : (Track) last.source();
      boolean renamed =
          shown != null
              && !(Objects.equals(shown.identity(), track.identity())
                  && shown.name().equals(track.name()));
      boolean sendable = picture.live() && track.isFresh(picture.now(), TRACK_LIFE);
      if (sendable
          && (last == null
              || shown == null
              || renamed
              || !shown.time().equals(track.time())
              || last.at().equals(Instant.EPOCH))) {
        send(CotEvents.of(track), track, track.time(), TRACK_LIFE);
      }
      // A stale marker cannot be sent again, so one whose name no longer holds is removed.
      if ((sendable || !renamed) && !isInDoubt(track)) {
        kept.add(uid);
      }
    }

    /**
     * While the feed is not live, the grant behind another's name may have been revoked unheard.
     */
    private boolean isInDoubt(@Nullable Track track) {
      return !picture.live() && track != null && track.identity() != null && !track.isOwn();
    }

    void alert(Alert alert) {
      if (alert.tracks().stream().map(picture.tracks()::get).noneMatch(this::isInDoubt)) {
        CotEvents.of(alert, picture)
            .ifPresent(event -> standing(event.uid(), event, () -> event, ALERT_LIFE));
      }
    }

    /** For what holds until further notice. */
    void standing(String uid, Object source, Supplier<CotEvent> event, Duration life) {
      Told last = told.get(uid);
      kept.add(uid);
      if (picture.live()
          && bytesLeft > 0
          && (last == null
              || !last.source().equals(source)
              || isDue(last.at(), picture.now(), life))) {
        send(event.get(), source, picture.now(), life);
      }
    }

    private void send(CotEvent event, Object source, Instant time, Duration life) {
      byte[] bytes = event.bytes(time, life);
      events.add(bytes);
      bytesLeft -= bytes.length;
      told.put(event.uid(), new Told(event.type(), source, picture.now()));
    }
  }
}
