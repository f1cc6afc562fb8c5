package sorami.core.fix;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import sorami.core.proto.Fix;

/**
 * Learns by how much one transmitter's clock is steadily wrong, and corrects its fixes. Only fixes
 * that nobody has heard before teach it, so playing a broadcast back does not.
 */
public final class TransmitterClock {
  /** The largest offset that is learnt, with the time that a burst takes to be heard. */
  public static final long REACH_MS = 31_500;

  private static final long MOST_MS = 30_000;

  /** GPS time has no leap seconds. */
  private static final long GPS_MS = 18_000;

  private static final long JITTER_MS = 1500;
  private static final long EARLY_MS = 1000;
  private static final int RUN_FIXES = 3;
  private static final long RUN_MS = 2900;

  /** No relay holds a burst for this long. */
  private static final long ECHO_MS = 8000;

  private static final int MOST_REMEMBERED = 256;

  /** What is noted with each recent burst. */
  private static final int HEARD = 0;

  private static final int OFFSET = 1;

  /**
   * A fix with its time corrected.
   *
   * @param redated those before it whose offset has only now been learnt
   */
  public record Dated(Fix fix, List<Fix> redated) {}

  private static final class Burst {
    final Copies.Mark mark;
    final long heardMs;
    long offsetMs;

    /** As they were heard, while the burst is in the run. */
    final List<Fix> copies = new ArrayList<>(0);

    Burst(Copies.Mark mark, long heardMs, long offsetMs) {
      this.mark = mark;
      this.heardMs = heardMs;
      this.offsetMs = offsetMs;
    }

    long aheadMs() {
      return mark.timeMs() - heardMs;
    }
  }

  private final long lateMs;

  private final RecentMarks recent = new RecentMarks(2);

  /** The last bursts, if they agree with each other and not with the offset. */
  private final List<Burst> run = new ArrayList<>();

  private long offsetMs;
  private int fitted;
  private long lastFittedMs = Long.MIN_VALUE;
  private long echoUntilMs = Long.MIN_VALUE;

  /** A fix that is late, but still within the live window, keeps its true age. */
  public TransmitterClock(Duration liveWindow) {
    this.lateMs = liveWindow.toMillis() - 500;
  }

  /**
   * Corrects a fix that has a time of its own.
   *
   * @param heardMs when it was heard, by the server's clock
   * @param teaches false if something other than the transmitter's clock could explain its time
   */
  public Dated date(Fix fix, long heardMs, boolean teaches) {
    Copies.Mark mark = Copies.Mark.of(fix);
    int ago = recent.find(mark);
    if (ago >= 0) {
      return new Dated(copy(fix, recalled(ago), heardMs), List.of());
    }
    Burst burst = new Burst(mark, heardMs, offsetMs);
    remember(burst);
    List<Fix> redated = List.of();
    if (fits(burst.aheadMs() - offsetMs)) {
      fitted++;
      lastFittedMs = Math.max(lastFittedMs, fix.getTimeMs());
      endRun();
    } else if (teaches) {
      redated = learn(burst, fix);
    }
    return new Dated(corrected(fix, burst), redated);
  }

  private Burst recalled(int ago) {
    Copies.Mark mark = recent.get(ago);
    for (Burst running : run) {
      if (running.mark.equals(mark)) {
        return running;
      }
    }
    return new Burst(mark, recent.note(ago, HEARD), recent.note(ago, OFFSET));
  }

  private Fix copy(Fix fix, Burst first, long heardMs) {
    if (heardMs - first.heardMs > ECHO_MS) {
      echoUntilMs = heardMs + REACH_MS;
    } else if (!first.copies.isEmpty() && first.copies.size() < MOST_REMEMBERED) {
      first.copies.add(fix);
    }
    return corrected(fix, first);
  }

  private void remember(Burst burst) {
    while (recent.size() > 0
        && (recent.size() >= MOST_REMEMBERED
            || Math.abs(burst.heardMs - recent.note(recent.size() - 1, HEARD))
                > REACH_MS + lateMs)) {
      recent.removeOldest();
    }
    recent.add(burst.mark);
    recent.setNote(0, HEARD, burst.heardMs);
    recent.setNote(0, OFFSET, burst.offsetMs);
  }

  private boolean fits(long aheadMs) {
    return aheadMs <= EARLY_MS && aheadMs >= -lateMs;
  }

  private List<Fix> learn(Burst burst, Fix fix) {
    if (!run.isEmpty()
        && (Math.abs(burst.aheadMs() - run.get(0).aheadMs()) > JITTER_MS
            || burst.mark.timeMs() <= run.get(run.size() - 1).mark.timeMs()
            || run.size() >= MOST_REMEMBERED)) {
      endRun();
    }
    run.add(burst);
    if (run.size() < RUN_FIXES || burst.heardMs - run.get(0).heardMs < RUN_MS) {
      burst.copies.add(fix);
      return List.of();
    }
    long learntMs = offsetOf(run.stream().mapToLong(Burst::aheadMs).max().orElseThrow());
    List<Fix> redated = new ArrayList<>();
    if (Math.abs(learntMs) <= MOST_MS && (learntMs > offsetMs || maySetBack(burst))) {
      offsetMs = learntMs;
      fitted = RUN_FIXES;
      lastFittedMs = fix.getTimeMs();
      for (Burst earlier : run) {
        earlier.offsetMs = learntMs;
        int ago = recent.find(earlier.mark);
        if (ago >= 0) {
          recent.setNote(ago, OFFSET, learntMs);
        }
        for (Fix copy : earlier.copies) {
          redated.add(
              corrected(copy, earlier).toBuilder()
                  .setClockOffsetMs(copy.getClockOffsetMs() + learntMs)
                  .setRedated(true)
                  .build());
        }
      }
    }
    endRun();
    return redated;
  }

  /**
   * An offset further behind makes old fixes look new. A link that has slowed, or a recording,
   * gives such fixes too; but time never runs backwards on a slow link, and a recording repeats
   * itself.
   */
  private boolean maySetBack(Burst last) {
    return last.heardMs > echoUntilMs
        && (fitted < RUN_FIXES || run.get(0).mark.timeMs() < lastFittedMs);
  }

  /** Whole seconds, so that all stations and replicas come to the same. */
  private long offsetOf(long aheadMs) {
    if (fits(aheadMs)) {
      return 0;
    }
    long wholeMs = -1000 * Math.floorDiv(100 - aheadMs, 1000);
    return Math.abs(Math.abs(wholeMs) - GPS_MS) <= 1000 ? Long.signum(wholeMs) * GPS_MS : wholeMs;
  }

  private void endRun() {
    run.forEach(burst -> burst.copies.clear());
    run.clear();
  }

  private static Fix corrected(Fix fix, Burst burst) {
    boolean ordinary = burst.offsetMs == 0 && burst.aheadMs() <= 0 && burst.aheadMs() >= -ECHO_MS;
    return ordinary
        ? fix
        : fix.toBuilder()
            .setTimeMs(fix.getTimeMs() - burst.offsetMs)
            .setClockOffsetMs(fix.getClockOffsetMs() + burst.offsetMs)
            .build();
  }
}
