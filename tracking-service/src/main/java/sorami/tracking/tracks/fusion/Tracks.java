package sorami.tracking.tracks.fusion;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Scheme;
import sorami.core.fix.Fixes;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Contact;
import sorami.core.proto.Estimate;
import sorami.core.proto.Fix;
import sorami.core.proto.Footing;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.core.proto.TrackStateOrBuilder;
import sorami.maps.ground.Ground;
import sorami.maps.ground.GroundModel;
import sorami.tracking.registry.aircraft.Subjects;

/** Questions about a track that the gate and the alerts both ask. */
public final class Tracks {
  private static final double GRAVITY_MPS2 = 9.8;
  private static final double WIND_MPS = 5;
  private static final double GLIDE_RATIO = 10;
  private static final double UNKNOWN_HEIGHT_M = 150;
  private static final int SEARCH_ROUNDS = 2;

  /** Bursts are lost, so the aircraft may have flown on for this long unheard. */
  private static final double UNHEARD_S = 3;

  /** A circle on the ground. */
  public record Circle(LatLon centre, double radiusM) {}

  private Tracks() {}

  public static LatLon point(TrackState track) {
    return LatLon.of(track.getPosition());
  }

  /** A track from before the clock was set back has no known age, and is as silent as can be. */
  public static boolean isSilent(TrackState track, long nowMs, Duration longerThan) {
    return nowMs - heardMs(track) > longerThan.toMillis()
        || Fixes.isFuture(track.getTimeMs(), nowMs);
  }

  /** Silence counts from here, since fixes that all come late leave no gap. */
  public static long heardMs(TrackState track) {
    return Math.max(track.getTimeMs(), track.getArrivedMs());
  }

  public static Contact contact(TrackState track) {
    if (track.getContact() != Contact.UNSTATED) {
      return track.getContact();
    }
    return track.getLanded() ? Contact.DOWN : Contact.FLYING;
  }

  /** It has moved or is known to be aloft, and nothing suggests that it has landed. */
  public static boolean isFlying(TrackState track) {
    return contact(track) == Contact.FLYING;
  }

  public static boolean isProbablyDown(TrackState track) {
    return contact(track) == Contact.DOWN || contact(track) == Contact.PROBABLY_DOWN;
  }

  /** Whether a thing of this kind can fly, or this one has shown that it can. */
  public static boolean canFly(TrackState track, Kind kind) {
    return kind.flies() || track.getFooting().getKindBelied();
  }

  /**
   * Whether its position rests on more than one fix. After a stray, the next true fix is a surprise
   * too. More surprises than that are how this aircraft flies.
   */
  public static boolean isConfirmed(TrackStateOrBuilder track) {
    return track.getUnforeseen() == 0 || track.getUnforeseen() > 2;
  }

  static boolean saysCrewed(Fix fix) {
    return Scheme.ICAO.includes(fix.getTransmitter())
        || Kind.ofCode(fix.getPosition().getKind()).crewed();
  }

  /** Whether, if it falls silent now, an owner will want to look for it. */
  public static boolean isSought(TrackState track) {
    return Subjects.isRegistered(track.getSubject()) && isFlying(track);
  }

  public static Optional<Suspicion> suspicion(TrackState track) {
    if (track.getTwinsUntilMs() >= track.getTimeMs()) {
      return Optional.of(Suspicion.TWO_PLACES);
    }
    if (track.getOutOfRangeUntilMs() >= track.getTimeMs()) {
      return Optional.of(Suspicion.OUT_OF_RANGE);
    }
    return track.getFrozenMs() > 0 ? Optional.of(Suspicion.FROZEN) : Optional.empty();
  }

  /** The track without what only fusion needs. */
  public static TrackState.Builder published(TrackState track) {
    return track.toBuilder()
        .clearSenders()
        .clearMovement()
        .clearStray()
        .clearRival()
        .clearUnanswered()
        .clearFirstFixes()
        .setEstimate(published(track.getEstimate()))
        .setFooting(track.getFooting().toBuilder().clearRest());
  }

  /** Digits beyond those of a float are noise, which does not compress. */
  private static Estimate.Builder published(Estimate estimate) {
    return estimate.toBuilder()
        .clearScore()
        .clearAltMslM()
        .clearAltVariance()
        .clearAltTimeMs()
        .clearClimbMps()
        .clearLevelShiftM()
        .clearFixErrorM()
        .setVariance((float) estimate.getVariance())
        .setNorthMps((float) estimate.getNorthMps())
        .setEastMps((float) estimate.getEastMps())
        .setVelocityVariance((float) estimate.getVelocityVariance())
        .setTurnRadps((float) estimate.getTurnRadps())
        .setAccelerationMps2((float) estimate.getAccelerationMps2())
        .setManoeuvre((float) estimate.getManoeuvre());
  }

  /**
   * Where it would be had it come down when it fell silent: falling, or for a wing gliding. Off a
   * ridge it falls into the valley, so the lowest ground within its reach counts.
   */
  public static Circle searchArea(TrackState track, Kind kind, GroundModel ground) {
    OptionalDouble mslM = Heights.mslM(track);
    double heightM =
        mslM.isPresent()
            ? dropM(mslM.getAsDouble(), ground.under(point(track))).orElse(fallM(track))
            : fallM(track);
    Circle area = afterFall(track, kind, heightM);
    for (int round = 0; round < SEARCH_ROUNDS && mslM.isPresent(); round++) {
      for (int bearingDeg = 0; bearingDeg < 360; bearingDeg += 30) {
        heightM =
            Math.max(
                heightM,
                dropM(
                        mslM.getAsDouble(),
                        ground.under(area.centre().moved(bearingDeg, area.radiusM())))
                    .orElse(0.0));
      }
      area = afterFall(track, kind, heightM);
    }
    return area;
  }

  private static Optional<Double> dropM(double mslM, Optional<Ground> ground) {
    return ground.map(under -> mslM - under.mslM() + (under.isSure() ? 0 : under.errorM()));
  }

  private static Circle afterFall(TrackState track, Kind kind, double fallM) {
    double heightM = Math.max(0, fallM);
    double fallS = Math.sqrt(2 * heightM / GRAVITY_MPS2);
    Offset reach = Motion.velocity(track.getEstimate()).times(UNHEARD_S + fallS);
    double glideM =
        kind == Kind.FIXED_WING || kind == Kind.CREWED_FIXED_WING ? GLIDE_RATIO * heightM : 0;
    return new Circle(
        reach.times(0.5).from(point(track)),
        reach.length() / 2
            + WIND_MPS * fallS
            + glideM
            + Motion.radiusM(track.getEstimate(), UNHEARD_S)
            + track.getPosition().getSpeedMps() * track.getFrozenMs() / 1000);
  }

  /** With no sign of where the ground is, it may be as low as the sea. */
  private static double fallM(TrackState track) {
    Footing footing = track.getFooting();
    Position last = track.getPosition();
    if (last.hasAltMslM() && (footing.hasTerrainMslM() || !footing.hasStart())) {
      return last.getAltMslM() - footing.getTerrainMslM();
    }
    return Heights.guess(track).map(Heights.Guess::heightM).orElse(UNKNOWN_HEIGHT_M);
  }
}
