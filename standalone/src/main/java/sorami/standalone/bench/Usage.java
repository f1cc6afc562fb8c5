package sorami.standalone.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sorami.standalone.process.PidFiles;

/** The processor time and memory of the processes that take part. */
final class Usage {
  /**
   * @param cpuPercent of one core
   * @param memoryMb resident, with shared pages divided among their users; 0 where the system does
   *     not say
   */
  record OfProcess(String name, long cpuPercent, long memoryMb) {}

  private final Map<String, ProcessHandle> processes = new TreeMap<>();
  private final Map<String, Long> startMs = new HashMap<>();
  private final long startNs = System.nanoTime();
  private final long startTicks = machineTicks();

  /**
   * Starts counting for the children that run in these directories, and for the benchmark itself.
   */
  Usage(Path... roots) throws IOException {
    for (Path root : roots) {
      processes.putAll(PidFiles.running(root));
    }
    processes.put("benchmark", ProcessHandle.current());
    processes.forEach((name, process) -> startMs.put(name, cpuMs(process)));
  }

  /** Of one core, with everything that runs on the machine; 0 where the system does not say. */
  long machineCpuPercent() {
    return Math.round((machineTicks() - startTicks) * 1e9 / (System.nanoTime() - startNs));
  }

  /** In hundredths of a second. */
  private static long machineTicks() {
    try {
      String[] ticks = Files.readAllLines(Path.of("/proc/stat")).get(0).split(" +", -1);
      // User, nice, system, and the two kinds of interrupt.
      return IntStream.of(1, 2, 3, 6, 7).mapToLong(column -> Long.parseLong(ticks[column])).sum();
    } catch (IOException notLinux) {
      return 0;
    }
  }

  List<OfProcess> sinceStart() {
    long wallMs = Math.max(1, TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs));
    List<OfProcess> all = new ArrayList<>();
    processes.forEach(
        (name, process) ->
            all.add(
                new OfProcess(
                    name,
                    Math.round(100.0 * (cpuMs(process) - startMs.getOrDefault(name, 0L)) / wallMs),
                    family(process).mapToLong(Usage::memoryKb).sum() / 1024)));
    return all;
  }

  private static long cpuMs(ProcessHandle process) {
    return family(process)
        .mapToLong(one -> one.info().totalCpuDuration().orElse(Duration.ZERO).toMillis())
        .sum();
  }

  /** PostgreSQL works in child processes. The benchmark's children are counted by themselves. */
  private static Stream<ProcessHandle> family(ProcessHandle process) {
    return process.equals(ProcessHandle.current())
        ? Stream.of(process)
        : Stream.concat(Stream.of(process), process.descendants());
  }

  private static long memoryKb(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "smaps_rollup"))
          .stream()
          .filter(line -> line.startsWith("Pss:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException notLinux) {
      return 0;
    }
  }
}
