package sorami.edge.decode.mavlink;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import sorami.core.fix.FixTimes;
import sorami.core.proto.Reception;
import sorami.core.wire.Protos;
import sorami.edge.decode.Moment;
import sorami.edge.decode.Recent;
import sorami.edge.decode.Sink;

/** The positions of a recording that so far has only uptimes, held until something dates them. */
final class Undated {
  private static final int MOST = 50_000;

  /** Held as bytes, which take a third of the room. */
  private record Held(Uptime clock, long elapsedMs, ByteString reception) {}

  private final List<Held> held = new ArrayList<>();
  private final Set<Uptime> clocks = new HashSet<>();

  /** For each clock that has had to be guessed, the time at which it began. */
  private final Map<Uptime, Long> startsMs = new Recent<>();

  private long storedMs;

  void add(Reception.Builder reception, Uptime clock, long elapsedMs, Moment heard, Sink sink) {
    storedMs = heard.ms();
    held.add(new Held(clock, elapsedMs, reception.build().toByteString()));
    clocks.add(clock);
    if (held.size() == MOST) {
      if (startsMs.isEmpty()) {
        sink.warn(
            "this long recording has no date, so it is placed 12 hours before the file was last written");
      }
      release(storedMs - FixTimes.DAY_MS / 2, sink);
    }
  }

  /** The clock has just been given the date. */
  void date(Uptime clock, Sink sink) {
    OptionalLong nowMs = clock.epochMs();
    if (nowMs.isPresent() && clocks.remove(clock)) {
      held.stream()
          .filter(one -> one.clock() == clock)
          .forEach(one -> pass(one, nowMs.getAsLong() - clock.elapsedMs(), sink));
      held.removeIf(one -> one.clock() == clock);
    }
  }

  /** Takes the recording to end when its file was last written. */
  void release(Sink sink) {
    release(storedMs, sink);
    startsMs.clear();
  }

  private void release(long endMs, Sink sink) {
    for (Held one : held) {
      pass(one, startsMs.computeIfAbsent(one.clock(), clock -> endMs - clock.elapsedMs()), sink);
    }
    held.clear();
    clocks.clear();
  }

  /** With the time as its own, so that a position which repeats is not taken for a copy. */
  private static void pass(Held one, long startMs, Sink sink) {
    long timeMs = startMs + one.elapsedMs();
    Protos.parse(Reception.parser(), one.reception().toByteArray())
        .ifPresent(
            reception ->
                sink.reception(
                    reception.toBuilder()
                        .setEpochMs(timeMs)
                        .setHeardAtMs(timeMs)
                        .setImported(true)
                        .build()));
  }
}
