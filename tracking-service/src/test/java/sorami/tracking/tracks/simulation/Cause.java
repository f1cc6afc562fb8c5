package sorami.tracking.tracks.simulation;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sorami.core.geo.Offset;
import sorami.core.proto.Alert;

/**
 * One reason for an alert, by the truth of a scene. Between the two tests lies what the errors of
 * fixes leave open, where an alert is neither owed nor needless.
 *
 * @param about tells its alerts from others of the type
 * @param owed at this second, the fixes could show it
 * @param justified at this second, the truth bears an alert out
 */
record Cause(String type, Predicate<Alert> about, IntPredicate owed, IntPredicate justified) {
  static List<Cause> of(Scene scene, boolean tiles) {
    List<Cause> causes = new ArrayList<>();
    for (Craft craft : scene.crafts) {
      for (Craft other :
          scene.crafts.subList(scene.crafts.indexOf(craft) + 1, scene.crafts.size())) {
        if (!craft.crewed) {
          causes.add(conflict(craft, other));
        }
      }
      if (!craft.crewed) {
        scene.zones.forEach(zone -> causes.add(zone(craft, zone)));
        causes.add(altitude(craft, tiles));
        causes.add(broadcast(craft, "emergency", "emergency", 2));
        causes.add(broadcast(craft, "suspect", "cloned", 10));
        causes.add(frozen(craft));
      }
      if (craft.registered) {
        causes.addAll(
            List.of(linkLost(craft), broadcast(craft, "battery", "battery", 6), offRoute(craft)));
      }
    }
    causes.add(
        new Cause(
            "station-down",
            alert -> true,
            at -> scene.outage.get(Math.max(0, at - 22), at).cardinality() == 22,
            at -> scene.outage.get(Math.max(0, at - 19), at).cardinality() == 19));
    return causes;
  }

  private static Predicate<Alert> naming(Craft craft) {
    return alert ->
        alert.getPartiesList().stream()
            .anyMatch(party -> craft.subjects.contains(party.getSubject()));
  }

  /** Its fixes are arriving at about this time, and it is heard from where it is. */
  private static boolean isShown(Craft craft, int at) {
    return craft.isSeenFlying(at)
        && craft.fixes(at - 5, at) >= 4
        && craft.fixes(at - 5 - craft.delayS, at - craft.delayS) >= 4
        && Stream.of("frozen", "cloned")
            .allMatch(fault -> craft.fault(fault).get(Math.max(0, at - 8), at + 1).isEmpty());
  }

  private static boolean during(int fromS, int toS, IntPredicate holds) {
    return IntStream.rangeClosed(Math.max(0, fromS), toS).anyMatch(holds);
  }

  private static Cause conflict(Craft one, Craft other) {
    double horizontalM = other.crewed ? 610 : 50;
    double verticalM = other.crewed ? 76 : 30;
    BiPredicate<Integer, Double> within =
        (at, share) ->
            one.flies(at)
                && other.flies(at)
                && one.at(at).at().minus(other.at(at).at()).length() <= share * horizontalM
                && Math.abs(one.at(at).mslM() - other.at(at).mslM())
                    <= share * verticalM - (share < 1 ? 6 : 0);
    return new Cause(
        "conflict",
        naming(one).and(naming(other)),
        at ->
            within.test(at, 0.8)
                && isShown(one, at)
                && isShown(other, at)
                && !lookLikeOne(one, other, at),
        at -> during(at - 10, at + 35, then -> within.test(then, 2.0)));
  }

  /** They left one depot together and have not parted, as two transmitters on one drone would. */
  private static boolean lookLikeOne(Craft one, Craft other, int at) {
    return one.beacon != other.beacon
        && !(one.registered && other.registered)
        && Math.abs(one.takeOffS() - other.takeOffS()) <= 10
        && !during(
            one.takeOffS(), at, then -> one.at(then).at().minus(other.at(then).at()).length() > 50);
  }

  private static Cause zone(Craft craft, Scene.Square zone) {
    BiPredicate<Integer, Integer> inside =
        (at, byM) ->
            craft.flies(at)
                && zone.depthM(craft.at(at).at()) > byM
                && craft.at(at).aglM() < zone.ceilingAglM() - byM;
    IntPredicate crossedStraight =
        at -> {
          int before = craft.heard.previousSetBit(at);
          int after = craft.heard.nextSetBit(at);
          return before >= 0
              && after > at
              && isShown(craft, before)
              && isShown(craft, after + 5)
              && craft.at(before).velocity().length() > 7
              && !during(
                  before,
                  after,
                  then ->
                      craft.at(then).velocity().minus(craft.at(before).velocity()).length() > 1);
        };
    return new Cause(
        "zone",
        naming(craft).and(alert -> alert.getZoneId().equals(zone.id().toString())),
        at ->
            inside.test(at, 15)
                && ((isShown(craft, at) && inside.test(at - 3, 15)) || crossedStraight.test(at)),
        at -> during(at - 40, at, then -> inside.test(then, -15)));
  }

  /** Without tiles, fixes show only a height above the place where they began. */
  private static Cause altitude(Craft craft, boolean tiles) {
    IntPredicate high =
        at ->
            craft.sendsHeight
                && craft.at(at).aglM() > 170
                && craft.fixes(craft.firstS, craft.firstS + 25) > 0
                && (tiles
                    || (craft.at(at).at().minus(craft.at(0).at()).length() < 20
                        && craft.at(at).mslM() - craft.at(0).mslM() > 170));
    return new Cause(
        "altitude",
        naming(craft),
        at -> high.test(at) && isShown(craft, at) && high.test(at - 5),
        at -> during(at - 20, at, then -> craft.at(then).aglM() > 135));
  }

  private static Cause linkLost(Craft craft) {
    IntUnaryOperator lastHeard = at -> craft.heard.previousSetBit(Math.max(0, at - craft.delayS));
    return new Cause(
        "link-lost",
        naming(craft),
        at -> {
          int last = lastHeard.applyAsInt(at);
          return last >= 0 && at - craft.delayS - last == 12 && craft.isSeenFlying(last);
        },
        at ->
            during(
                at - 2,
                at,
                then -> {
                  int last = lastHeard.applyAsInt(then);
                  return last >= 0 && then - craft.delayS - last >= 9 && craft.flies(last);
                }));
  }

  private static Cause offRoute(Craft craft) {
    IntToDoubleFunction offM =
        at ->
            IntStream.range(1, craft.route.size())
                .mapToDouble(
                    n -> {
                      Offset from = craft.route.get(n - 1);
                      Offset to = craft.route.get(n);
                      Offset place = craft.at(at).at();
                      return Line2D.ptSegDist(
                          from.east(),
                          from.north(),
                          to.east(),
                          to.north(),
                          place.east(),
                          place.north());
                    })
                .min()
                .orElse(0);
    return new Cause(
        "off-route",
        naming(craft),
        at ->
            offM.applyAsDouble(at) > 65
                && offM.applyAsDouble(at - 8) > 65
                && isShown(craft, at)
                && isShown(craft, at - 5),
        at -> during(at - 40, at, then -> offM.applyAsDouble(then) > 38));
  }

  /** A fault that lies in its bursts, which is owed an alert once so many of them are heard. */
  private static Cause broadcast(Craft craft, String type, String fault, int fixes) {
    BitSet seconds = craft.fault(fault);
    return new Cause(
        type,
        naming(craft),
        at ->
            seconds.get(at)
                && craft.fixes(Math.max(at - 20, seconds.nextSetBit(0)), at) >= fixes
                && craft.heard.get(at)
                && craft.isSeenFlying(at),
        at -> during(at - 15, at, seconds::get));
  }

  /** It shows only where the transmitter claims a speed, so it is never owed. */
  private static Cause frozen(Craft craft) {
    return new Cause(
        "suspect",
        naming(craft),
        at -> false,
        at -> during(at - 15, at, craft.fault("frozen")::get));
  }
}
