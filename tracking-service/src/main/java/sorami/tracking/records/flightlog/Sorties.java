package sorami.tracking.records.flightlog;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sorami.core.geo.LatLon;
import sorami.core.proto.Contact;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.maps.ground.GroundModel;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.tracks.fusion.Fusion;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * Finds take-offs and landings among stored fixes. Fusion says when an aircraft flies, but only
 * some seconds after the event. So each end is then moved to where the aircraft left or reached its
 * resting place.
 */
public final class Sorties {
  /** Within this of where it rests, an aircraft is still there. */
  private static final double NEAR_M = 4;

  private static final double LEVEL_M = 1.5;
  private static final double STILL_MPS = 1;

  /**
   * Heard to stop at most this far above the ground, or from this close to it, it has landed or
   * taken off.
   */
  private static final double LOW_M = 6;

  /** Anything smaller is being carried about. */
  private static final double LEAST_CLIMB_M = 3;

  private static final double LEAST_TRAVEL_M = 50;

  /** Fusion notices a take-off or a landing within this many fixes. */
  private static final int LATEST_NOTICE = 90;

  private static final int RESTING_FIXES = 5;

  /** A fix, with its height on a scale that no change of source shifts. Unknown values are NaN. */
  private record Moment(
      Instant time, LatLon at, double levelM, double aglM, double speedMps, Contact contact) {}

  private final List<Moment> moments = new ArrayList<>();

  private Sorties() {}

  /** The fixes are one aircraft's, in time order. */
  public static List<Sortie> in(Stream<StoredFix> fixes, GroundModel ground) {
    Sorties found = new Sorties();
    Fusion fusion = new Fusion(Duration.ofDays(1));
    TrackState track = null;
    for (Iterator<StoredFix> all = fixes.filter(StoredFix::isBelieved).iterator();
        all.hasNext(); ) {
      StoredFix fix = all.next();
      OptionalDouble groundM = Fusion.Surroundings.sureMslM(ground.under(fix.point()));
      Fusion.Step step =
          fusion
              .advance("", track, fix.fix(), new Fusion.Surroundings(groundM, false))
              .orElse(null);
      if (step != null) {
        track = step.track();
        found.moments.add(moment(fix, track, groundM));
      }
    }
    return found.all();
  }

  private static Moment moment(StoredFix fix, TrackState track, OptionalDouble groundM) {
    Position said = fix.fix().getPosition();
    double aglM =
        said.hasAltMslM() && groundM.isPresent()
            ? said.getAltMslM() - groundM.getAsDouble()
            : said.hasHeightAboveTakeoffM() ? said.getHeightAboveTakeoffM() : Double.NaN;
    return new Moment(
        fix.time(),
        fix.point(),
        track.getFooting().hasLevelM() ? track.getFooting().getLevelM() : Double.NaN,
        aglM,
        track.getPosition().getSpeedMps(),
        Tracks.contact(track));
  }

  private List<Sortie> all() {
    List<Sortie> sorties = new ArrayList<>();
    int earliest = 0;
    for (int first = next(0, true); first < moments.size(); ) {
      int down = next(first, false);
      int takeOff = first == 0 ? 0 : lastAtRest(earliest, first);
      int landing = down == moments.size() ? down - 1 : firstAtRest(first, down);
      if (hasFlown(takeOff, landing)) {
        Moment start = moments.get(takeOff);
        Moment end = moments.get(landing);
        boolean tookOff = earliest > 0 || isOnGround(start, takeOff, landing);
        boolean landed =
            down < moments.size()
                || (end.speedMps <= 2 * STILL_MPS
                    && (end.aglM <= LOW_M
                        || (tookOff
                            && end.levelM - start.levelM <= LOW_M
                            && hasComeDown(end, takeOff, landing))));
        sorties.add(
            new Sortie(
                new Sortie.End(start.time, start.at, tookOff),
                new Sortie.End(end.time, end.at, landed)));
        earliest = landing;
      }
      first = next(down, true);
    }
    return sorties;
  }

  /** The next moment at which it flies, or does not. */
  private int next(int from, boolean flying) {
    return IntStream.range(from, moments.size())
        .filter(n -> (moments.get(n).contact == Contact.FLYING) == flying)
        .findFirst()
        .orElse(moments.size());
  }

  private int lastAtRest(int earliest, int noticed) {
    int from = Math.max(earliest, noticed - LATEST_NOTICE);
    List<Moment> before = moments.subList(from, noticed);
    // It may have been carried to the pad, and it has begun to move by the time that is noticed.
    List<Moment> resting =
        before.subList(
            Math.max(0, before.size() - 4 * RESTING_FIXES),
            Math.max(1, before.size() - RESTING_FIXES / 2));
    int last = noticed - 1;
    while (last > from && !isAt(moments.get(last), resting)) {
      last--;
    }
    return last;
  }

  private int firstAtRest(int flying, int noticed) {
    List<Moment> resting =
        moments.subList(noticed, Math.min(next(noticed, true), noticed + RESTING_FIXES));
    int first = noticed;
    // One fix that is further off is noise.
    for (int n = noticed - 1;
        n > Math.max(flying, noticed - LATEST_NOTICE) && first - n <= 2;
        n--) {
      first = isAt(moments.get(n), resting) ? n : first;
    }
    return first;
  }

  private static boolean isAt(Moment moment, List<Moment> resting) {
    LatLon middle =
        new LatLon(median(resting, one -> one.at.lat()), median(resting, one -> one.at.lon()));
    return moment.at.distanceM(middle) <= NEAR_M
        && !(moment.levelM - median(resting, Moment::levelM) > LEVEL_M);
  }

  private static double median(List<Moment> some, ToDoubleFunction<Moment> value) {
    return some.stream().mapToDouble(value).sorted().toArray()[some.size() / 2];
  }

  private boolean hasFlown(int from, int to) {
    Moment start = moments.get(from);
    return moments.subList(from, to + 1).stream()
        .anyMatch(
            one ->
                Math.abs(one.levelM - start.levelM) >= LEAST_CLIMB_M
                    || one.at.distanceM(start.at) >= LEAST_TRAVEL_M);
  }

  /** With no word of the ground, one that stood and then rose is taken to have stood on it. */
  private boolean isOnGround(Moment start, int from, int to) {
    if (!Double.isNaN(start.aglM)) {
      return start.aglM <= LOW_M;
    }
    return start.contact != Contact.FLYING
        && moments.get(Math.max(0, from - 1)).speedMps <= 2 * STILL_MPS
        && moments.subList(from, Math.min(to, from + LATEST_NOTICE) + 1).stream()
            .anyMatch(one -> one.levelM - start.levelM >= LEAST_CLIMB_M);
  }

  private boolean hasComeDown(Moment end, int from, int to) {
    return moments.subList(Math.max(from, to - LATEST_NOTICE), to).stream()
        .anyMatch(one -> one.levelM - end.levelM >= LEAST_CLIMB_M);
  }
}
