package sorami.tracking.records.flightlog;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.core.proto.Contact;
import sorami.core.proto.Position;
import sorami.core.proto.TrackState;
import sorami.maps.ground.GroundModel;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.tracks.fusion.Fusion;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * Finds take-offs and landings among stored fixes. Fusion says when an aircraft stands, but it
 * cannot look ahead: it notices late, and noise can sway it. So its word only marks the stops, and
 * each end of a flight is put where the aircraft left or reached that resting place.
 */
public final class Sorties {
  /** Within this of where it rests, an aircraft is still there. */
  private static final double NEAR_M = 4;

  private static final double LEVEL_M = 1;

  /** Anything less is noise, or being carried about. */
  private static final double LEAST_CLIMB_M = 4;

  private static final double LEAST_TRAVEL_M = 50;

  /** At most this far above the ground, one that stops has landed. */
  private static final double LOW_M = 6;

  private static final double STILL_MPS = 2;

  /** A resting place is the median of so many fixes. A stop that fusion missed must be as long. */
  private static final int RESTING_FIXES = 15;

  /** A shorter stop is a touch, or none at all. */
  private static final Duration LEAST_STOP = Duration.ofSeconds(5);

  /** A fix, with its height on a scale that no change of source shifts. Unknown values are NaN. */
  private record Moment(
      Instant time, LatLon at, double levelM, double aglM, double speedMps, boolean flying) {}

  /** Where it stood. */
  private record Rest(LatLon at, double levelM) {
    static Rest of(List<Moment> some) {
      return new Rest(
          new LatLon(median(some, one -> one.at.lat()), median(some, one -> one.at.lon())),
          median(some, Moment::levelM));
    }

    boolean holds(Moment moment) {
      return moment.at.distanceM(at) <= NEAR_M && !(moment.levelM - levelM > LEVEL_M);
    }

    boolean isFarFrom(Moment moment) {
      return moment.at.distanceM(at) >= LEAST_TRAVEL_M || moment.levelM - levelM >= LEAST_CLIMB_M;
    }
  }

  private final List<Moment> moments;
  private final BitSet stopped = new BitSet();

  private Sorties(List<Moment> heard) {
    this.moments = IntStream.range(0, heard.size()).mapToObj(n -> smoothed(heard, n)).toList();
    IntStream.range(0, moments.size()).filter(n -> !moments.get(n).flying).forEach(stopped::set);
    addMissedStops();
  }

  /** The fixes are one aircraft's, in time order. */
  public static List<Sortie> in(Stream<StoredFix> fixes, GroundModel ground) {
    List<Moment> heard = new ArrayList<>();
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
        heard.add(moment(fix, track, groundM));
      }
    }
    return new Sorties(heard).all();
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
        Tracks.contact(track) == Contact.FLYING);
  }

  private static Moment smoothed(List<Moment> all, int n) {
    int reach = Math.min(2, Math.min(n, all.size() - 1 - n));
    Moment one = all.get(n);
    return new Moment(
        one.time,
        one.at,
        median(all.subList(n - reach, n + reach + 1), Moment::levelM),
        one.aglM,
        one.speedMps,
        one.flying);
  }

  private static double median(List<Moment> some, ToDoubleFunction<Moment> value) {
    return some.stream().mapToDouble(value).sorted().toArray()[some.size() / 2];
  }

  private List<Moment> between(int from, int to) {
    return moments.subList(Math.max(0, from), Math.min(moments.size(), to));
  }

  /**
   * With no terrain, fusion takes a landing elsewhere for a hover. A long stop at about the height
   * of the take-off is one here. So is the end of all that was heard, if it is low and still.
   */
  private void addMissedStops() {
    int last = moments.size() - 1;
    Rest start =
        last < 0 || moments.get(0).flying
            ? null
            : Rest.of(between(0, Math.min(RESTING_FIXES, stopped.nextClearBit(0))));
    for (int n = 0; start != null && n + RESTING_FIXES <= moments.size(); n++) {
      List<Moment> window = between(n, n + RESTING_FIXES);
      Moment first = window.get(0);
      if (Double.isNaN(first.aglM)
          && first.at.distanceM(start.at) >= LEAST_TRAVEL_M
          && isLow(first, start)
          && window.stream()
              .allMatch(one -> one.at.distanceM(first.at) <= 2 * NEAR_M && isLow(one, start))
          && isOnGround(start, stopped.nextClearBit(0))) {
        stopped.set(n, n + RESTING_FIXES);
      }
    }
    for (int n = last;
        n >= 0
            && moments.get(n).speedMps <= STILL_MPS
            && moments.get(n).at.distanceM(moments.get(last).at) <= NEAR_M
            && isLow(moments.get(n), start)
            && last - n < RESTING_FIXES;
        n--) {
      stopped.set(n);
    }
  }

  private static boolean isLow(Moment moment, @Nullable Rest takeOff) {
    return Double.isNaN(moment.aglM)
        ? takeOff != null && Math.abs(moment.levelM - takeOff.levelM) <= LOW_M
        : moment.aglM <= LOW_M;
  }

  /**
   * Fusion takes a moment to see that an aircraft moves, so even one that is first heard aloft
   * seems to begin with a stop. With no word of the ground, one that stood and then rose stood on
   * it.
   */
  private boolean isOnGround(Rest start, int noticed) {
    Moment first = moments.get(0);
    return Double.isNaN(first.aglM)
        ? first.speedMps <= STILL_MPS
            && between(noticed, noticed + 6 * RESTING_FIXES).stream()
                .anyMatch(one -> one.levelM - start.levelM >= LEAST_CLIMB_M)
        : between(0, noticed + 1).stream().anyMatch(one -> one.aglM <= LOW_M);
  }

  private List<Sortie> all() {
    List<Sortie> sorties = new ArrayList<>();
    for (int up = stopped.nextClearBit(0); up < moments.size(); ) {
      int down = stopped.nextSetBit(up) < 0 ? moments.size() : stopped.nextSetBit(up);
      sortie(up, down).ifPresent(sortie -> add(sortie, sorties));
      up = stopped.nextClearBit(down);
    }
    return sorties;
  }

  private static void add(Sortie sortie, List<Sortie> earlier) {
    int last = earlier.size() - 1;
    if (last >= 0
        && sortie.takeOff().time().isBefore(earlier.get(last).landing().time().plus(LEAST_STOP))) {
      earlier.set(last, new Sortie(earlier.get(last).takeOff(), sortie.landing()));
    } else {
      earlier.add(sortie);
    }
  }

  /** The flight between two stops, unless it went nowhere. */
  private Optional<Sortie> sortie(int up, int down) {
    int stood = up == 0 ? 0 : stopped.previousClearBit(up - 1) + 1;
    int stands = Math.min(moments.size(), stopped.nextClearBit(down));
    // Each rest is taken from the fixes that are furthest from the flight, within what is near.
    int from = Math.max(stood, up - RESTING_FIXES);
    int to = Math.min(stands, down + RESTING_FIXES);
    Rest before = Rest.of(between(from, Math.max(from + 1, up - (up - from) / 3)));
    Rest after = Rest.of(between(Math.min(to - 1, down + (to - down) / 3), to));
    int[] away =
        IntStream.range(up, down)
            .filter(n -> before.isFarFrom(moments.get(n)) || after.isFarFrom(moments.get(n)))
            .toArray();
    if (away.length < 3) {
      return Optional.empty();
    }
    int takeOff =
        IntStream.range(up, down)
            .filter(n -> before.isFarFrom(moments.get(n)))
            .findFirst()
            .orElse(away[0]);
    while (takeOff > from && !before.holds(moments.get(takeOff))) {
      takeOff--;
    }
    int landing =
        IntStream.range(up, down)
            .filter(n -> after.isFarFrom(moments.get(n)))
            .max()
            .orElse(away[away.length - 1]);
    while (landing < to - 1 && !after.holds(moments.get(landing))) {
      landing++;
    }
    boolean tookOff = stood > 0 || isOnGround(before, up);
    boolean landed = down < moments.size();
    return Optional.of(
        new Sortie(
            end(tookOff ? takeOff : 0, tookOff),
            end(landed ? Math.max(takeOff, landing) : down - 1, landed)));
  }

  private Sortie.End end(int n, boolean heard) {
    return new Sortie.End(moments.get(n).time, moments.get(n).at, heard);
  }
}
