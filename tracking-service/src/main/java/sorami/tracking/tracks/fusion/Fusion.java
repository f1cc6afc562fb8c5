package sorami.tracking.tracks.fusion;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.core.proto.Estimate;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.maps.ground.Ground;

/**
 * Moves a track on by one fix. A fix that the aircraft cannot have reached feeds a rival estimate
 * instead, which takes the track over if it proves the stronger. The two are never mixed.
 */
public final class Fusion {
  private static final double DRONE_MPS = 70;
  private static final double CREWED_MPS = 350;
  private static final double VERTICAL_MPS = 50;
  private static final double SLACK_M = 30;

  /** An estimate's score counts its fixes, each fading over this time. */
  private static final double SCORE_FADE_MS = 10_000;

  private static final int FIXES_TO_TAKE_OVER = 4;
  private static final int FIXES_TO_BE_ALIVE = 3;
  private static final long SUSPECT_MS = 10_000;

  /**
   * What a fix did.
   *
   * @param marks fixes that history must mark, or unmark, as rejected or as a take-off
   */
  public record Step(TrackState track, List<Fix> marks) {}

  /**
   * What is known of a fix beyond itself.
   *
   * @param groundMslM under it, by the elevation tiles
   * @param outOfRange its station cannot have heard it from there
   */
  public record Surroundings(OptionalDouble groundMslM, boolean outOfRange) {
    public static final Surroundings UNKNOWN = new Surroundings(OptionalDouble.empty(), false);

    /**
     * On rough ground, fusion would take a drone that stands for one that hovers, or the reverse.
     */
    public static OptionalDouble sureMslM(Optional<Ground> ground) {
      return ground
          .filter(Ground::isSure)
          .map(known -> OptionalDouble.of(known.mslM()))
          .orElse(OptionalDouble.empty());
    }
  }

  private final long flightGapMs;

  public Fusion(Duration flightGap) {
    this.flightGapMs = flightGap.toMillis();
  }

  /** Empty for a fix that changes nothing: a repeat, or a late one. A track never steps back. */
  public Optional<Step> advance(
      String subject, @Nullable TrackState track, Fix fix, Surroundings around) {
    if (track == null || fix.getTimeMs() - track.getTimeMs() > flightGapMs) {
      TrackState.Builder first =
          TrackState.newBuilder()
              .setSubject(subject)
              .setFlightStartMs(fix.getTimeMs())
              .setUnforeseen(1)
              .setOrigin(fix.getPosition());
      return Optional.of(
          accept(
              first, start(fix), Senders.weigh(first, fix).fix(), fix, around, new ArrayList<>()));
    }
    Optional<FixRejection> impossible = impossibility(track.getEstimate(), fix, track.getStuckMs());
    if (impossible.isPresent() && isLeftBehind(track, fix)) {
      return Optional.of(follow(track.toBuilder(), fix, around));
    }
    if (impossible.isPresent()) {
      return track.getTimeMs() - fix.getTimeMs() > SUSPECT_MS
          ? Optional.empty()
          : Optional.of(dispute(track, fix, impossible.get(), around));
    }
    boolean repeat =
        fix.getTimeMs() == track.getTimeMs() && fix.getTransmitter().equals(track.getTransmitter());
    if (fix.getTimeMs() < track.getTimeMs() || repeat) {
      // A slower transmitter may be the only one that carries, say, the battery's charge.
      TrackState told = TrackDetails.noteHeard(track.toBuilder(), fix).build();
      boolean news = !fix.getTransmitter().equals(track.getTransmitter()) && !told.equals(track);
      return news ? Optional.of(new Step(told, List.of())) : Optional.empty();
    }
    return Optional.of(follow(track.toBuilder().clearUnanswered(), fix, around));
  }

  /** Whether it repeats the position at which its transmitter froze, while another went on. */
  private static boolean isLeftBehind(TrackState track, Fix fix) {
    return Senders.weigh(track.toBuilder(), fix).frozen() && Senders.hasStandIn(track, fix);
  }

  /** Takes a fix that the aircraft can have reached. */
  private static Step follow(TrackState.Builder track, Fix heard, Surroundings around) {
    Senders.Weighed weighed = Senders.weigh(track, heard);
    Fix fix = weighed.fix();
    if (weighed.stuckMs() > 0 && Senders.hasStandIn(track, fix)) {
      return new Step(
          TrackDetails.noteHeard(track, fix).build(),
          weighed.frozen() ? List.of(rejected(heard, FixRejection.FROZEN)) : List.of());
    }
    Estimate old = track.getEstimate();
    boolean sameClock = fix.getTransmitter().equals(track.getTransmitter());
    Surprise surprise = Surprise.of(old, fix, sameClock);
    boolean stuck = weighed.stuckMs() > 0 || track.getStuckMs() > 0;
    List<Fix> marks = new ArrayList<>();
    if (track.hasStray()) {
      if (surprise.bearsOut(Surprise.of(old, track.getStray(), sameClock))) {
        marks.add(vindicated(track.getStray()));
      }
    } else if (surprise.isStray() && track.getUnforeseen() == 0 && !stuck) {
      return new Step(
          TrackDetails.noteHeard(track, fix).setStray(heard).build(),
          List.of(rejected(heard, FixRejection.STRAY)));
    }
    track
        .setUnforeseen(surprise.isUnforeseen() && !stuck ? track.getUnforeseen() + 1 : 0)
        .setStuckMs((int) weighed.stuckMs())
        .setFrozenMs(weighed.frozen() ? (int) weighed.stuckMs() : 0);
    return accept(
        track, update(old, fix, !track.getFooting().getMoved()), fix, heard, around, marks);
  }

  private Step dispute(TrackState track, Fix fix, FixRejection reason, Surroundings around) {
    Estimate main = track.getEstimate();
    boolean continues =
        track.hasRival()
            && fix.getTimeMs() - track.getRival().getTimeMs() <= SUSPECT_MS
            && impossibility(track.getRival(), fix, 0).isEmpty();
    if (continues && fix.getTimeMs() <= track.getRival().getTimeMs()) {
      return new Step(track, List.of(rejected(fix, reason)));
    }
    Estimate rival = continues ? update(track.getRival(), fix, false) : start(fix);
    TrackState.Builder next = track.toBuilder().setRival(rival);
    if (!continues) {
      next.clearUnanswered();
    }
    boolean twins = track.getTwinsUntilMs() >= fix.getTimeMs();
    boolean stronger =
        rival.getFixes() > 1 && rival.getScore() > (twins ? 2 : 1.5) * score(main, fix.getTimeMs());
    boolean alone =
        twins
            ? fix.getTimeMs() - main.getTimeMs() > SUSPECT_MS
            : next.getUnansweredCount() + 1 >= FIXES_TO_TAKE_OVER;
    if (fix.getTimeMs() > main.getTimeMs() && (stronger || alone)) {
      return takeOver(next, rival, fix, around);
    }
    if (rival.getFixes() >= FIXES_TO_BE_ALIVE && rival.getFixes() > next.getUnansweredCount() + 1) {
      next.setTwinsUntilMs(fix.getTimeMs() + SUSPECT_MS);
    }
    if (next.getUnansweredCount() < FIXES_TO_TAKE_OVER) {
      next.addUnanswered(fix);
    }
    return new Step(next.build(), List.of(rejected(fix, reason)));
  }

  private Step takeOver(TrackState.Builder track, Estimate rival, Fix fix, Surroundings around) {
    List<Fix> marks = new ArrayList<>();
    track.getUnansweredList().forEach(unanswered -> marks.add(vindicated(unanswered)));
    if (track.getFirstFixesCount() > 0) {
      // It began on a false fix, so all that it learnt of its take-off is false too.
      track
          .getFirstFixesList()
          .forEach(first -> marks.add(rejected(first, FixRejection.FALSE_START)));
      track.clearFooting().clearHasFlown().clearFirstFixes();
      track.setOrigin(
          (track.getUnansweredCount() > 0 ? track.getUnanswered(0) : fix).getPosition());
    }
    if (!track.getFooting().getMoved()) {
      track.clearFooting().clearContact();
    }
    Estimate next = rival.toBuilder().setLevelShiftM(track.getEstimate().getLevelShiftM()).build();
    track
        .setRival(track.getEstimate())
        .setJumpedMs(fix.getTimeMs())
        .clearUnanswered()
        .clearUnforeseen()
        .clearMovement()
        .clearSenders()
        .clearStuckMs()
        .clearFrozenMs();
    return accept(track, next, fix, fix, around, marks);
  }

  /**
   * @param fix as it is believed
   * @param heard as history knows it
   */
  private static Step accept(
      TrackState.Builder track,
      Estimate estimate,
      Fix fix,
      Fix heard,
      Surroundings around,
      List<Fix> marks) {
    if (estimate.getFixes() < FIXES_TO_BE_ALIVE
        && !(track.hasRival() && track.getFirstFixesCount() == 0)) {
      track.addFirstFixes(heard);
    } else {
      track.clearFirstFixes();
    }
    if (fix.getTimeMs() - track.getRival().getTimeMs() > SUSPECT_MS) {
      track.clearRival();
    }
    if (around.outOfRange()) {
      track.setOutOfRangeUntilMs(fix.getTimeMs() + SUSPECT_MS);
    }
    TrackDetails.noteHeard(track, fix);
    track
        .clearStray()
        .setPosition(TrackDetails.fused(track.getPosition(), estimate, fix.getPosition()))
        .setEstimate(estimate)
        .setTransmitter(fix.getTransmitter())
        .setStation(fix.getHearing().getStation())
        .setTimeMs(fix.getTimeMs());
    if (Tracks.isConfirmed(track) || !track.hasMovement()) {
      GroundContact.update(track, fix, around.groundMslM());
      if (FlightCuts.update(track)) {
        marks.add(heard.toBuilder().setTakeOff(true).build());
      }
    }
    return new Step(track.build(), marks);
  }

  private static Estimate start(Fix fix) {
    Estimate.Builder estimate = HorizontalFilter.start(fix).setFixes(1).setScore(1);
    HeightFilter.update(estimate, fix, false);
    return estimate.build();
  }

  private static Estimate update(Estimate old, Fix fix, boolean standing) {
    Estimate.Builder estimate =
        HorizontalFilter.update(old, fix)
            .setFixes(old.getFixes() + 1)
            .setScore(score(old, fix.getTimeMs()) + 1);
    HeightFilter.update(estimate, fix, standing);
    return estimate.build();
  }

  private static double score(Estimate estimate, long atMs) {
    return estimate.getScore() * Math.exp(Math.min(0, estimate.getTimeMs() - atMs) / SCORE_FADE_MS);
  }

  /**
   * The reason why the aircraft cannot be both where it is thought to be and at the fix.
   *
   * @param staleMs how much older the estimate's position is than its time
   */
  private static Optional<FixRejection> impossibility(Estimate estimate, Fix fix, long staleMs) {
    Position at = fix.getPosition();
    // A time of reception may be a second or more late.
    double seconds =
        (Math.abs(fix.getTimeMs() - estimate.getTimeMs()) + staleMs) / 1000.0
            + (fix.getUntimed() ? 1 : 0);

    double topMps =
        Math.max(
            Tracks.saysCrewed(fix) ? CREWED_MPS : DRONE_MPS,
            1.5 * Math.min(at.getSpeedMps(), Motion.velocity(estimate).length()));
    double errorM = 3 * Math.sqrt(estimate.getVariance() + HorizontalFilter.variance(fix));
    if (Motion.point(estimate).distanceM(LatLon.of(at)) > SLACK_M + errorM + topMps * seconds) {
      return Optional.of(FixRejection.IMPOSSIBLE_JUMP);
    }
    // Another transmitter's height may differ by any steady amount.
    double mostM =
        2 * SLACK_M
            + errorM
            + VERTICAL_MPS * (Math.abs(fix.getTimeMs() - estimate.getAltTimeMs()) + staleMs) / 1000;
    return estimate.hasAltMslM()
            && HeightSources.read(estimate, fix).stream()
                .anyMatch(heardM -> Math.abs(heardM - estimate.getAltMslM()) > mostM)
        ? Optional.of(FixRejection.IMPOSSIBLE_CLIMB)
        : Optional.empty();
  }

  private static Fix rejected(Fix fix, FixRejection reason) {
    return fix.toBuilder().setRejected(reason.label()).build();
  }

  private static Fix vindicated(Fix fix) {
    return fix.toBuilder().setRejected("").build();
  }
}
