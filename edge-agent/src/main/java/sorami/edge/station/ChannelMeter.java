package sorami.edge.station;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import sorami.core.aircraft.Scheme;
import sorami.core.proto.Reception;
import sorami.edge.decode.Recent;

/** Watches one receiver's 400 MHz bursts: how full the channel is, and who sends too often. */
final class ChannelMeter {
  private static final long WINDOW_NS = TimeUnit.SECONDS.toNanos(10);

  /** Each repeat adds one and each new second takes a little off, so a stray repeat is forgiven. */
  private static final double REPEATS_TO_FLAG = 3;

  private static final double FORGIVEN_PER_SECOND = 0.2;

  private record Habit(int msOfDay, double repeats) {}

  private final Map<String, Habit> habits = new Recent<>();
  private final Set<String> senders = new HashSet<>();
  private long windowStartNs = System.nanoTime();
  private long bursts;
  private double slotsWanted;

  /** The reception, flagged if its transmitter has been sending more than once a second. */
  synchronized Reception pass(Reception reception) {
    if (!Scheme.UHF.includes(reception.getTransmitter())) {
      return reception;
    }
    if (!reception.getImported()) {
      roll();
      bursts++;
      senders.add(reception.getTransmitter());
    }
    if (reception.getHops() > 1 || !reception.hasMsOfUtcDay()) {
      return reception;
    }
    // Two direct bursts with one time were sent in one second.
    Habit last = habits.getOrDefault(reception.getTransmitter(), new Habit(-1, 0));
    double repeats =
        last.msOfDay() == reception.getMsOfUtcDay()
            ? Math.min(10, last.repeats() + 1)
            : Math.max(0, last.repeats() - FORGIVEN_PER_SECOND);
    habits.put(reception.getTransmitter(), new Habit(reception.getMsOfUtcDay(), repeats));
    return repeats < REPEATS_TO_FLAG
        ? reception
        : reception.toBuilder()
            .setPosition(reception.getPosition().toBuilder().setSendsTooOften(true))
            .build();
  }

  /** Bursts that collide are not heard, but their senders are, in some second of the window. */
  synchronized double slotsWanted() {
    roll();
    return Math.max(slotsWanted, senders.size());
  }

  private void roll() {
    long elapsedNs = System.nanoTime() - windowStartNs;
    if (elapsedNs > WINDOW_NS) {
      slotsWanted = Math.max(senders.size(), bursts * 1e9 / elapsedNs);
      senders.clear();
      bursts = 0;
      windowStartNs += elapsedNs;
    }
  }
}
