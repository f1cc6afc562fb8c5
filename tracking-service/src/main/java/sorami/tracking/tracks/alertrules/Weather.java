package sorami.tracking.tracks.alertrules;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import sorami.core.geo.LatLon;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.AdminSetting;
import sorami.tracking.registry.Registry;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * Turns a pressure altitude into a height above the sea, by the admin's setting and by nearby
 * traffic that sends both. Where they disagree, any of them may be right.
 */
final class Weather {
  /** The offsets of 970 and 1045 hPa, which only a typhoon leaves. */
  private static final Band ANY = new Band(offsetM(970), offsetM(1045));

  private static final Band POSSIBLE = new Band(offsetM(900), offsetM(1070));
  private static final double SENSORS_M = 25;

  /** Air that is 23 degrees off the standard stretches a difference in height by this much. */
  private static final double TEMPERATURE_SHARE = 0.08;

  private static final double CELL_DEG = 0.3;
  private static final long CURRENT_MS = 600_000;

  private record Cell(long north, long east) {
    static Cell of(LatLon at) {
      return new Cell(Math.round(at.lat() / CELL_DEG), Math.round(at.lon() / CELL_DEG));
    }
  }

  /** Offsets, and the heights at which they were measured. */
  private record Sample(Band offset, Band height) {
    Sample hull(Sample other) {
      return new Sample(offset.hull(other.offset), height.hull(other.height));
    }
  }

  private final Map<Cell, Sample> learnt = new HashMap<>();
  private final Optional<Sample> set;

  Weather(Collection<TrackState> tracks, Registry registry, long nowMs) {
    set =
        AdminSetting.QNH
            .in(registry)
            .filter(
                hpa ->
                    AdminSetting.QNH_UNTIL
                        .in(registry)
                        .filter(until -> nowMs < until.toEpochMilli())
                        .isPresent())
            .map(hpa -> new Sample(Band.at(offsetM(hpa)), Band.at(0)));
    for (TrackState track : tracks) {
      Band offset = Band.at(track.getPressureOffsetM());
      if (nowMs - track.getPressureOffsetMs() <= CURRENT_MS
          && offset.overlaps(POSSIBLE)
          && Tracks.isFlying(track)
          && Tracks.suspicion(track).isEmpty()) {
        learnt.merge(
            Cell.of(Tracks.point(track)),
            new Sample(offset, Band.at(track.getPosition().getAltMslM())),
            Sample::hull);
      }
    }
  }

  Band mslM(double pressureAltM, LatLon at) {
    Sample known = set.orElse(null);
    Cell cell = Cell.of(at);
    for (int n = 0; n < 9 && !learnt.isEmpty(); n++) {
      Sample near = learnt.get(new Cell(cell.north() + n / 3 - 1, cell.east() + n % 3 - 1));
      if (near != null) {
        known = known == null ? near : known.hull(near);
      }
    }
    Sample best = known == null ? new Sample(ANY, Band.at(0)) : known;
    Band band = best.offset().plus(pressureAltM);
    Band apart = (known == null ? Band.at(pressureAltM) : band).above(best.height());
    return band.widened(
        SENSORS_M + TEMPERATURE_SHARE * Math.max(Math.abs(apart.lowM()), Math.abs(apart.highM())));
  }

  /** How much higher than its pressure altitude the sea lies, by the standard atmosphere. */
  private static double offsetM(double qnhHpa) {
    return 44_330.8 * (Math.pow(qnhHpa / 1013.25, 0.190263) - 1);
  }
}
