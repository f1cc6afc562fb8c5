package sorami.tracking.tracks.alertrules;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Scheme;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Contact;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.Registry;
import sorami.tracking.tracks.fusion.Tracks;

/** Everything in the air at one moment, indexed by the space that each may soon sweep. */
public final class Traffic {
  /** A raised alert holds while the pair is predicted inside a volume this much larger. */
  static final double HOLD_FACTOR = 1.5;

  private final AlertLimits limits;
  private final Weather weather;
  private final Map<String, Mover> movers = new HashMap<>();
  private final HPRtree index = new HPRtree();

  public Traffic(Collection<TrackState> tracks, Registry registry, AlertLimits limits, long nowMs) {
    this.limits = limits;
    this.weather = new Weather(tracks, registry, nowMs);
    for (TrackState track : tracks) {
      Contact contact = Tracks.contact(track);
      // A track of one fix may be a false one, and has not shown how it moves.
      if ((contact == Contact.FLYING || (contact == Contact.PROBABLY_DOWN && !hasLongRested(track)))
          && Tracks.canFly(track, registry.kind(track))
          && track.getEstimate().getFixes() > 1
          && !Tracks.isSilent(track, nowMs, limits.liveWindow())
          && registry.isCurrent(track, Instant.ofEpochMilli(nowMs))) {
        Mover mover = Mover.of(track, registry, weather, aheadS(), nowMs);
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

  /** No hover lasts this long. */
  private static boolean hasLongRested(TrackState track) {
    return track.hasRestingSinceMs() && track.getTimeMs() - track.getRestingSinceMs() > 1_800_000;
  }

  Weather weather() {
    return weather;
  }

  private double aheadS() {
    return HOLD_FACTOR * limits.lookAhead().toSeconds();
  }

  Optional<Mover> mover(String subject) {
    return Optional.ofNullable(movers.get(subject));
  }

  /** Those that could come into conflict with this one; perhaps more, never fewer. */
  @SuppressWarnings("ReferenceEquality") // Each aircraft has one mover, and comparing them is slow.
  Collection<Mover> near(Mover mover) {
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

  /** Two boxes overlap whenever their owners can conflict. Near the date line there is a second. */
  private List<Envelope> sweep(Mover mover) {
    Offset path = mover.velocity().times(aheadS());
    double marginM =
        HOLD_FACTOR
                * Math.max(
                    mover.crewed() ? limits.crewed().horizontalM() : 0,
                    limits.drones().horizontalM())
            + Encounter.MOST_UNHEARD_M
            + 0.01 * path.length();
    double eastM = Offset.metresPerDegreeEast(mover.at().lat());
    LatLon at = mover.at();
    Envelope box =
        new Envelope(
            at.lon(),
            at.lon() + path.east() / eastM,
            at.lat(),
            at.lat() + path.north() / LatLon.METRES_PER_DEGREE);
    for (Course course : mover.planned()) {
      for (Offset point : course.points()) {
        box.expandToInclude(
            at.lon() + point.east() / eastM, at.lat() + point.north() / LatLon.METRES_PER_DEGREE);
      }
    }
    box.expandBy(marginM / eastM, marginM / LatLon.METRES_PER_DEGREE);
    if (box.getMinX() > -180 && box.getMaxX() < 180) {
      return List.of(box);
    }
    Envelope wrapped = box.copy();
    wrapped.translate(box.getMaxX() >= 180 ? -360 : 360, 0);
    return List.of(box, wrapped);
  }
}
