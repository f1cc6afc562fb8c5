package sorami.standalone.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sorami.standalone.data.DataDir;
import sorami.standalone.process.PidFiles;

/**
 * Freezes parts of the platform for a while, and times how long the map then takes to be live.
 *
 * @param parts as the files in {@code logs/} name them
 */
public record Stall(List<String> parts, int seconds) {
  public static final List<String> PARTS =
      List.of("ingest-service", "tracking-service", "kafka", "postgres");

  /** Live is a fix this fresh on the map, for all but one aircraft in a hundred. */
  private static final long FRESH_MS = 3000;

  private static final double LIVE_SHARE = 0.99;

  /**
   * Both are counted from the end of the stall, and are -1 if the run ended first.
   *
   * @param liveForGoodMs from then on it was live at every look, while history was filled in
   */
  public record Recovery(long liveAgainMs, long liveForGoodMs) {}

  /** Returns when the sky's schedule ends. */
  Recovery run(DataDir data, Sky sky, Watcher viewer) throws IOException, InterruptedException {
    Map<String, ProcessHandle> running = PidFiles.running(data.path(""));
    List<ProcessHandle> frozen =
        parts.stream()
            .map(part -> requireNonNull(running.get(part), part))
            .flatMap(part -> Stream.concat(Stream.of(part), part.descendants()))
            .toList();
    Thread thaw = new Thread(() -> signal("CONT", frozen));
    Runtime.getRuntime().addShutdownHook(thaw);
    try {
      signal("STOP", frozen);
      Thread.sleep(seconds * 1000L);
    } finally {
      signal("CONT", frozen);
      Runtime.getRuntime().removeShutdownHook(thaw);
    }
    return recovery(sky, viewer, FRESH_MS);
  }

  /**
   * Kills a replica. A fix counts only if it was due afterwards, so the time includes up to a
   * second's wait for one.
   */
  static Recovery ofReplica(Replicas replicas, Sky sky, Watcher viewer)
      throws IOException, InterruptedException {
    replicas.killLast();
    return recovery(sky, viewer, 0);
  }

  private static Recovery recovery(Sky sky, Watcher viewer, long graceMs)
      throws InterruptedException {
    long thawedMs = System.currentTimeMillis();
    long againMs = -1;
    long forGoodMs = -1;
    for (long nowMs = thawedMs;
        nowMs < sky.dueMs(0, sky.seconds());
        nowMs = System.currentTimeMillis()) {
      boolean live =
          viewer.shareSeenSince(Math.max(thawedMs - graceMs, nowMs - FRESH_MS)) >= LIVE_SHARE;
      forGoodMs = !live ? -1 : forGoodMs < 0 ? nowMs - thawedMs : forGoodMs;
      againMs = againMs < 0 ? forGoodMs : againMs;
      Thread.sleep(50);
    }
    return new Recovery(againMs, forGoodMs);
  }

  private static void signal(String signal, List<ProcessHandle> processes) {
    for (ProcessHandle process : processes) {
      try {
        PidFiles.signal(process, signal);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
