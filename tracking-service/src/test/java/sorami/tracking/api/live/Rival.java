package sorami.tracking.api.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sorami.core.geo.Offset;

/**
 * Estimates a depot and its customers from the counts that it was sent. It knows how deliveries are
 * flown and how the counts are blurred, and lacks only the secret. It imagines deliveries, and
 * weighs each by how likely it is to have given those very counts: cells, bands, and every time at
 * which one appeared, moved, dwelt or went.
 */
final class Rival {
  private static final int LEAST_HELD = 18;
  private static final int MOST_HELD = 36;
  private static final int MOST_UNCOUNTED = 1;
  private static final int MOST_LINGERING = 5;

  /** Fusion sees a take-off or a landing by this height. */
  private static final double SEEN_UP_M = 8;

  /** A cell and its band, in metres from the rival's site. */
  record Count(Offset southWest, Offset northEast, double floorM) {
    boolean holds(Delivery flight, double second) {
      Offset at = flight.at(second);
      double mslM = Delivery.GROUND_M + flight.heightM(second);
      // The look goes by the fix before, and by fusion's estimate of it.
      return at.north() > southWest.north() - 20
          && at.north() < northEast.north() + 20
          && at.east() > southWest.east() - 20
          && at.east() < northEast.east() + 20
          && mslM > floorM - 8
          && mslM < floorM + 158;
    }
  }

  /**
   * The counts of one delivery by beat. The deliveries are flown one at a time, to its advantage.
   */
  record Sighting(NavigableMap<Integer, Count> counts) {}

  private record Guess(Offset place, double weight) {}

  private final boolean steady;

  Rival(boolean steady) {
    this.steady = steady;
  }

  /** The mean of all customers that explain the sighting, given the depot. Empty if none does. */
  Optional<Offset> customer(Sighting seen, Offset depot) {
    RandomGenerator random = new SplittableRandom(1);
    List<Guess> guesses = new ArrayList<>();
    for (int n = 0; n < 2_000_000 && guesses.size() < 200; n++) {
      Delivery flight = imagine(seen, depot, random);
      double weight = likelihood(flight, seen);
      if (weight > 0) {
        guesses.add(new Guess(flight.customer(), weight));
      }
    }
    return guesses.isEmpty() ? Optional.empty() : Optional.of(mean(guesses));
  }

  /** Closes in on the place in the usual first cell that best explains all sightings. */
  Offset depot(List<Sighting> all) {
    Count home =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    seen -> seen.counts().firstEntry().getValue(), Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
    Offset best = home.southWest().plus(home.northEast()).times(0.5);
    for (double stepM : new double[] {300, 150, 75, 40}) {
      Offset from = best;
      best =
          IntStream.range(0, 9)
              .mapToObj(n -> from.plus(new Offset(Math.floorDiv(n, 3) - 1, n % 3 - 1).times(stepM)))
              .map(
                  place ->
                      new Guess(
                          place,
                          all.stream()
                              .mapToDouble(seen -> Math.log(1e-3 + support(seen, place)))
                              .sum()))
              .max(Comparator.comparingDouble(Guess::weight))
              .orElseThrow()
              .place();
    }
    return best;
  }

  /** Each place is tried with the same deliveries, so that chance favours none. */
  private double support(Sighting seen, Offset depot) {
    RandomGenerator same = new SplittableRandom(seen.counts().firstKey());
    return IntStream.range(0, Integer.getInteger("sorami.guesses", 1000))
        .mapToDouble(n -> likelihood(imagine(seen, depot, same), seen))
        .sum();
  }

  private Delivery imagine(Sighting seen, Offset depot, RandomGenerator random) {
    Offset customer =
        depot.plus(
            Offset.polar(
                random.nextDouble(Delivery.NEAREST_M, Delivery.FURTHEST_M),
                random.nextDouble(2 * Math.PI)));
    double startS =
        10.0 * seen.counts().firstKey() - 3 - random.nextDouble(10.0 * (MOST_UNCOUNTED + 1));
    return Delivery.random(depot, customer, startS, steady, random);
  }

  private static boolean isUp(Delivery flight, int beat) {
    return flight.heightM(10.0 * beat) > SEEN_UP_M;
  }

  static double likelihood(Delivery flight, Sighting seen) {
    int last = seen.counts().lastKey();
    double endBeat = flight.endS() / 10;
    if (endBeat > last + 1.5 || endBeat < last - MOST_LINGERING - 0.5) {
      return 0;
    }
    double weight = 1;
    int first = seen.counts().firstKey();
    // A gap in the counts is a landing, and a landing leaves one unless the count lingers through
    // it.
    int gap = last - first + 1 - seen.counts().size();
    if (gap > 0) {
      int gone =
          IntStream.range(first, last)
              .filter(beat -> !seen.counts().containsKey(beat))
              .findFirst()
              .orElseThrow();
      double downBeats = gone - flight.arrivalS() / 10;
      double upBeats = gone + gap - (flight.arrivalS() + flight.stopS()) / 10;
      if (!flight.lands()
          || downBeats < -0.5
          || downBeats > MOST_LINGERING + 1.5
          || upBeats < 0
          || upBeats > MOST_UNCOUNTED + 1.8) {
        return 0;
      }
      weight /= MOST_LINGERING + 1;
    } else if (flight.lands()) {
      weight *= Math.max(0, 1 - flight.stopS() / 10 / (MOST_LINGERING + 1));
    }
    return weight == 0 ? 0 : weight * looks(flight, seen, first, last);
  }

  /** Sums over the beats at which the drone may have been looked up. */
  private static double looks(Delivery flight, Sighting seen, int first, int last) {
    double[] looked = new double[last - first + 1];
    looked[0] = 1;
    int changed = 0;
    double spread = MOST_HELD - LEAST_HELD + 1;
    int previous = 0;
    for (Map.Entry<Integer, Count> count : seen.counts().tailMap(first, false).entrySet()) {
      int now = count.getKey() - first;
      // A look that fell due on the ground is made at the take-off, and may precede the count.
      boolean afterGap = now > previous + 1;
      if (((afterGap || isUp(flight, count.getKey()))
              && count.getValue().holds(flight, 10.0 * count.getKey()))
          || (afterGap && count.getValue().holds(flight, 10.0 * (count.getKey() - 1)))) {
        int putOffFrom = previous + 1;
        while (putOffFrom > 1 && flight.heightM(10.0 * (first + putOffFrom - 1)) < 2 * SEEN_UP_M) {
          putOffFrom--;
        }
        for (int before = changed; before <= now - LEAST_HELD + MOST_UNCOUNTED; before++) {
          int due =
              Math.min(now, before + MOST_HELD)
                  - Math.max(putOffFrom, before + LEAST_HELD - MOST_UNCOUNTED)
                  + 1;
          looked[now] += looked[before] * Math.max(0, due) / spread;
        }
      }
      if (!count.getValue().equals(seen.counts().get(previous + first))) {
        changed = now;
        if (looked[now] == 0) {
          return 0;
        }
      }
      previous = now;
    }
    double total = 0;
    for (int before = changed; before < looked.length; before++) {
      total +=
          looked[before]
              * Math.max(
                  0, Math.min(1, (before + first + MOST_HELD + 1 - flight.endS() / 10) / spread));
    }
    return total;
  }

  private static Offset mean(List<Guess> guesses) {
    double total = guesses.stream().mapToDouble(Guess::weight).sum();
    return guesses.stream()
        .map(guess -> guess.place().times(guess.weight() / total))
        .reduce(Offset::plus)
        .orElseThrow();
  }
}
