package sorami.tracking.tracks.alertrules;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Scheme;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.Registry;
import sorami.tracking.tracks.fusion.Motion;
import sorami.tracking.tracks.fusion.Tracks;

/** Everything in the air at one moment, indexed by the space that each may soon sweep. */
public final class Traffic {
  /** A raised alert holds while the pair is predicted inside a volume this much larger. */
  static final double HOLD_FACTOR = 1.5;

  /** Heights are noisy, and over 30 s a slow false climb would bridge any gap. */
  private static final double LEAST_CLIMB_MPS = 1;

  /** An aircraft brought forward to the moment, flying straight on. */
  public record Mover(
      TrackState track,
      boolean crewed,
      LatLon at,
      Offset velocity,
      OptionalDouble altMslM,
      double climbMps) {}

  private final AlertLimits limits;
  private final Map<String, Mover> movers = new HashMap<>();
  private final HPRtree index = new HPRtree();

  public Traffic(Collection<TrackState> tracks, Registry registry, AlertLimits limits, long nowMs) {
    this.limits = limits;
    for (TrackState track : tracks) {
      Kind kind = registry.kind(track);
      // A track of one fix may be a false one, and has not shown how it moves.
      if (kind.flies()
          && !track.getLanded()
          && track.getEstimate().getFixes() > 1
          && !Tracks.isSilent(track, nowMs, limits.liveWindow())
          && registry.isCurrent(track, Instant.ofEpochMilli(nowMs))) {
        Mover mover = mover(track, isCrewed(track, kind), (nowMs - track.getTimeMs()) / 1000.0);
        movers.put(track.getSubject(), mover);
        sweep(mover).forEach(box -> index.insert(box, mover));
      }
    }
    index.build();
  }

  /** BaseStation lines do not say what an aircraft is, and only crewed ones send ADS-B. */
  static boolean isCrewed(TrackState track, Kind kind) {
    return kind.crewed() || (kind == Kind.UNKNOWN && Scheme.ICAO.includes(track.getTransmitter()));
  }

  public Optional<Mover> mover(String subject) {
    return Optional.ofNullable(movers.get(subject));
  }

  /** Those that could come into conflict with this one; perhaps more, never fewer. */
  @SuppressWarnings("ReferenceEquality") // Each aircraft has one mover, and comparing them is slow.
  public Collection<Mover> near(Mover mover) {
    List<Mover> found = new ArrayList<>();
    List<Envelope> boxes = sweep(mover);
    for (Envelope box : boxes) {
      index.query(
          box,
          item -> {
            if (item != mover) {
              found.add((Mover) item);
            }
          });
    }
    return boxes.size() == 1 ? found : found.stream().distinct().toList();
  }

  private static Mover mover(TrackState track, boolean crewed, double ageS) {
    Position last = track.getPosition();
    Offset velocity = Motion.velocity(track.getEstimate());
    double climbMps = Math.abs(last.getClimbMps()) < LEAST_CLIMB_MPS ? 0 : last.getClimbMps();
    OptionalDouble altMslM =
        last.hasAltMslM()
            ? OptionalDouble.of(last.getAltMslM() + climbMps * ageS)
            : OptionalDouble.empty();
    return new Mover(
        track, crewed, velocity.times(ageS).from(Tracks.point(track)), velocity, altMslM, climbMps);
  }

  /** Two boxes overlap whenever their owners can conflict. Near the date line there is a second. */
  private List<Envelope> sweep(Mover mover) {
    Offset path = mover.velocity().times(HOLD_FACTOR * limits.lookAhead().toSeconds());
    double marginM =
        HOLD_FACTOR
                * Math.max(
                    mover.crewed() ? limits.crewed().horizontalM() : 0,
                    limits.drones().horizontalM())
            + 0.01 * path.length();
    double eastM = Offset.metresPerDegreeEast(mover.at().lat());
    LatLon at = mover.at();
    Envelope box =
        new Envelope(
            at.lon(),
            at.lon() + path.east() / eastM,
            at.lat(),
            at.lat() + path.north() / LatLon.METRES_PER_DEGREE);
    box.expandBy(marginM / eastM, marginM / LatLon.METRES_PER_DEGREE);
    if (box.getMinX() > -180 && box.getMaxX() < 180) {
      return List.of(box);
    }
    Envelope wrapped = box.copy();
    wrapped.translate(box.getMaxX() >= 180 ? -360 : 360, 0);
    return List.of(box, wrapped);
  }
}
