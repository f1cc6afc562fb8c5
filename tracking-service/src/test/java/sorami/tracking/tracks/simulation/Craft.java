package sorami.tracking.tracks.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sorami.core.geo.Offset;

/** One aircraft of a scene: what it truly does at each second, and when it is heard. */
final class Craft {
  final List<Pilot.State> truth;
  final int firstS;
  final List<String> subjects = new ArrayList<>();

  /** The seconds whose bursts reached the server. */
  final BitSet heard = new BitSet();

  /** The seconds in which each cause that it broadcasts or suffers was there, by alert type. */
  final Map<String, BitSet> faults = new HashMap<>();

  boolean crewed;
  boolean beacon;
  boolean registered;
  boolean sendsHeight = true;
  boolean sendsSeaLevel;
  int delayS;
  List<Offset> route = List.of();

  Craft(List<Pilot.State> truth, int firstS) {
    this.truth = truth;
    this.firstS = firstS;
  }

  int endS() {
    return firstS + truth.size();
  }

  /** Before and after its time, it is where it began and ended. */
  Pilot.State at(int second) {
    return truth.get(Math.max(0, Math.min(truth.size() - 1, second - firstS)));
  }

  boolean flies(int second) {
    return second >= firstS && second < endS() && at(second).isInAir();
  }

  int takeOffS() {
    return IntStream.range(firstS, endS()).filter(this::flies).findFirst().orElse(endS());
  }

  /** Its landing differs from a hover: by tiles, or by being back where it was heard to stand. */
  boolean showsLanding(boolean tiles) {
    boolean back =
        fixes(firstS, takeOffS()) >= 10 && at(endS()).at().minus(at(0).at()).length() < 20;
    return sendsHeight && (back || (tiles && sendsSeaLevel));
  }

  BitSet fault(String type) {
    return faults.computeIfAbsent(type, absent -> new BitSet());
  }

  int fixes(int fromS, int toS) {
    return heard.get(Math.max(0, fromS), Math.max(0, Math.max(fromS, toS + 1))).cardinality();
  }

  /** Its fixes up to a time show a movement that no receiver's error explains. */
  boolean isSeenFlying(int second) {
    int firstHeard = heard.nextSetBit(0);
    Pilot.State first = at(firstHeard);
    Pilot.State last = at(heard.previousSetBit(second));
    return flies(second)
        && at(second).aglM() > 15
        && fixes(firstHeard, second) >= 10
        && (last.at().minus(first.at()).length() > 60
            || (sendsHeight && last.mslM() - first.mslM() > 40));
  }
}
