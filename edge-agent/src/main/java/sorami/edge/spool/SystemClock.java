package sorami.edge.spool;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;

/** The machine's clocks. Off Linux, each run of the agent counts as a boot of its own. */
public final class SystemClock implements StationClock {
  private static final Path UPTIME = Path.of("/proc/uptime");

  private final String bootId =
      read(Path.of("/proc/sys/kernel/random/boot_id"))
          .orElseGet(() -> UUID.randomUUID().toString());
  private long offsetMs;
  private long checkedAtWallMs = Long.MIN_VALUE / 2;

  @Override
  public long wallMs() {
    return System.currentTimeMillis();
  }

  /** Java's own counter stops while a laptop sleeps, so it is kept in step with the uptime. */
  @Override
  public synchronized long monotonicMs() {
    long countedMs = System.nanoTime() / 1_000_000;
    if (Math.abs(wallMs() - checkedAtWallMs) > 1000) {
      checkedAtWallMs = wallMs();
      Optional<Long> uptimeMs =
          read(UPTIME).map(text -> Math.round(Double.parseDouble(text.split(" ", 2)[0]) * 1000));
      long afterMs = System.nanoTime() / 1_000_000;
      // The uptime is coarse, and reading it may have been held up.
      if (uptimeMs.isPresent()
          && Math.abs(uptimeMs.get() - afterMs - offsetMs) > 100 + afterMs - countedMs) {
        offsetMs = uptimeMs.get() - afterMs;
      }
    }
    return countedMs + offsetMs;
  }

  @Override
  public String bootId() {
    return bootId;
  }

  private static Optional<String> read(Path file) {
    try {
      return Optional.of(Files.readString(file).strip());
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
