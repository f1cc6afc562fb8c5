package sorami.edge.bridge.formats;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.edge.bridge.picture.Picture;
import sorami.edge.bridge.picture.Track;
import sorami.edge.decode.Positions;

/**
 * A heartbeat each second, and a traffic report for each fix. While the feed is not live even the
 * heartbeat stops, so that a tablet shows a lost receiver and not an empty sky.
 */
final class Gdl90Encoder implements Encoder {
  /**
   * A report is taken for the present. Past the first age it is reckoned on and marked so, and past
   * the second it stops.
   */
  private static final Duration UPDATED = Duration.ofSeconds(2);

  private static final Duration EXTRAPOLATED = Duration.ofSeconds(5);
  private static final Duration REPEAT = Duration.ofMillis(1400);

  /** It claims no position of its own, so the tablet keeps to its own GNSS. */
  private static final int INITIALISED = 1;

  private static final int UTC_OK = 1;
  private static final int SELF_ASSIGNED_ADDRESS = 1;

  private record Told(Instant fix, Instant at, String callSign) {}

  private final Setup setup;
  private final Map<String, Told> told = new HashMap<>();
  private long lastSecond;

  Gdl90Encoder(Setup setup) {
    this.setup = setup;
  }

  @Override
  public List<byte[]> next(Picture picture) {
    List<byte[]> frames = new ArrayList<>();
    told.keySet().retainAll(picture.tracks().keySet());
    if (!picture.live()) {
      return frames;
    }
    Instant now = picture.now();
    if (now.getEpochSecond() != lastSecond) {
      lastSecond = now.getEpochSecond();
      frames.add(Gdl90.heartbeat(INITIALISED, UTC_OK, Math.floorMod(lastSecond, 86_400), 0));
    }
    for (Track track : picture.tracks().values()) {
      Told last = told.get(track.id());
      boolean isNew = last == null || !last.fix().equals(track.time());
      boolean due =
          last == null
              || isNew
              || !last.callSign().equals(track.shortName())
              || Duration.between(last.at(), now).abs().compareTo(REPEAT) >= 0;
      if (due && track.isFresh(now, EXTRAPOLATED) && !setup.leftOut().test(track)) {
        frames.add(Gdl90.traffic(report(picture, track, !isNew || !track.isFresh(now, UPDATED))));
        told.put(track.id(), new Told(track.time(), now, track.shortName()));
      }
    }
    return frames;
  }

  /** No alert is passed on: the tablet knows where its own aircraft is, and the bridge does not. */
  private static Gdl90.Traffic report(Picture picture, Track track, boolean extrapolated) {
    double seconds =
        extrapolated
            ? Math.max(0, Duration.between(track.time(), picture.now()).toMillis()) / 1000.0
            : 0;
    double flownM = requireNonNullElse(track.speedMps(), 0.0) * seconds;
    double accuracyM =
        track.suspect() == null ? track.uncertaintyM() + flownM / 2 : Double.POSITIVE_INFINITY;
    return new Gdl90.Traffic(
        false,
        SELF_ASSIGNED_ADDRESS,
        picture.addressOf(track),
        track.courseDeg() == null || flownM == 0
            ? track.at()
            : track.at().moved(track.courseDeg(), flownM),
        in(track.altMslM(), Positions.METRES_PER_FOOT),
        !track.isOnGround(),
        extrapolated,
        // No source gives an integrity radius, so twice the 95% radius stands in.
        2 * accuracyM,
        accuracyM,
        in(track.speedMps(), Positions.MPS_PER_KNOT),
        in(track.climbMps(), Positions.METRES_PER_FOOT / 60),
        track.courseDeg(),
        emitter(track.type()),
        track.shortName(),
        track.emergency());
  }

  private static @Nullable Double in(@Nullable Double value, double unit) {
    return value == null ? null : value / unit;
  }

  private static int emitter(Kind kind) {
    return switch (kind) {
      case MULTIROTOR, SINGLE_ROTOR, FIXED_WING -> 14;
      case CREWED_HELICOPTER -> 7;
      case CREWED_FIXED_WING -> 1;
      case VEHICLE, GROUND_STATION -> 18;
      case UNKNOWN -> 0;
    };
  }
}
