package sorami.edge.spool;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Reception;
import sorami.core.proto.Uplink;

/**
 * Knows true time, from the broker's time stamps, as an offset from the monotonic clock. Each
 * boot's offset is kept beside the spool, so what waits there can be dated after a power cut too.
 */
public final class Timekeeper {
  private static final long WORTH_SAVING_MS = 200;
  private static final String SUFFIX = ".clock";

  /** True time less monotonic time. Until the broker has confirmed it, it is the wall clock's. */
  private record Anchor(long offsetMs, boolean confirmed) {}

  private final StationClock clock;
  private final Path directory;
  private final Map<String, Optional<Anchor>> saved = new HashMap<>();
  private @Nullable Long offsetMs;

  Timekeeper(StationClock clock, Path directory) {
    this.clock = clock;
    this.directory = directory;
  }

  /** The broker stamped a record somewhere between its sending and its acknowledgement. */
  public synchronized void observe(long sentMonotonicMs, long brokerMs) {
    long guessMs = offsetMs != null ? offsetMs : wallOffsetMs();
    offsetMs =
        Math.max(brokerMs - clock.monotonicMs(), Math.min(guessMs, brokerMs - sentMonotonicMs));
  }

  /** How far the wall clock is ahead of true time, once that is known. */
  public synchronized OptionalLong skewMs() {
    return offsetMs == null ? OptionalLong.empty() : OptionalLong.of(wallOffsetMs() - offsetMs);
  }

  /** What a time of reception is to be kept as. An imported one stays as it was written. */
  public Reception toMonotonic(Reception reception) {
    return reception.getImported()
        ? reception
        : reception.toBuilder().setHeardAtMs(reception.getHeardAtMs() - wallOffsetMs()).build();
  }

  /**
   * Makes the records to send now, from a reception and the boot since which it is kept. All share
   * one reading of the clocks.
   */
  public BiFunction<Reception, String, Uplink> stamp() {
    long wallMs = clock.wallMs();
    long wallOffsetMs = wallMs - clock.monotonicMs();
    return (kept, bootId) -> uplink(kept, bootId, wallMs, wallOffsetMs);
  }

  private synchronized Uplink uplink(
      Reception kept, String bootId, long wallMs, long wallOffsetMs) {
    long skewMs = offsetMs == null ? 0 : wallOffsetMs - offsetMs;
    long toWallMs =
        bootId.equals(clock.bootId())
            ? wallOffsetMs
            : anchor(bootId).map(old -> old.offsetMs() + (old.confirmed() ? skewMs : 0)).orElse(0L);
    Uplink.Builder uplink =
        Uplink.newBuilder()
            .setSentAtMs(wallMs)
            .setReception(
                kept.getImported()
                    ? kept
                    : kept.toBuilder().setHeardAtMs(kept.getHeardAtMs() + toWallMs).build());
    return (offsetMs == null ? uplink : uplink.setKnownSkewMs(skewMs)).build();
  }

  /** Writes this boot's offset if it has changed. A confirmed one is not replaced by a guess. */
  synchronized void save() throws IOException {
    Anchor now = offsetMs != null ? new Anchor(offsetMs, true) : new Anchor(wallOffsetMs(), false);
    Optional<Anchor> old = anchor(clock.bootId());
    if (old.isEmpty()
        || (now.confirmed() != old.get().confirmed()
            ? now.confirmed()
            : Math.abs(now.offsetMs() - old.get().offsetMs()) > WORTH_SAVING_MS)) {
      Path draft = directory.resolve("clock.draft");
      Files.writeString(
          draft,
          now.offsetMs() + " " + now.confirmed(),
          StandardOpenOption.CREATE,
          StandardOpenOption.TRUNCATE_EXISTING,
          StandardOpenOption.SYNC);
      Files.move(draft, directory.resolve(clock.bootId() + SUFFIX), StandardCopyOption.ATOMIC_MOVE);
      saved.put(clock.bootId(), Optional.of(now));
    }
  }

  static Optional<String> bootOf(Path file) {
    String name = file.getFileName().toString();
    return name.endsWith(SUFFIX)
        ? Optional.of(name.substring(0, name.length() - SUFFIX.length()))
        : Optional.empty();
  }

  private Optional<Anchor> anchor(String bootId) {
    return saved.computeIfAbsent(
        bootId,
        id -> {
          try {
            String[] parts = Files.readString(directory.resolve(id + SUFFIX)).split(" ", 2);
            return Optional.of(new Anchor(Long.parseLong(parts[0]), parts[1].equals("true")));
          } catch (IOException | NumberFormatException | IndexOutOfBoundsException e) {
            return Optional.empty();
          }
        });
  }

  private long wallOffsetMs() {
    return clock.wallMs() - clock.monotonicMs();
  }
}
