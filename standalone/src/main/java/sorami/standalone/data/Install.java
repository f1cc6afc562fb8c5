package sorami.standalone.data;

import static java.util.Objects.requireNonNull;

import com.sun.management.OperatingSystemMXBean;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The unpacked distribution. Nothing is written to it, so instances can share it. */
public final class Install {
  private static final int YOUNG_MB = 320;
  private static final int ROOMY_MACHINE_MB = 7000;

  private Install() {}

  public static Path home() {
    return Path.of(
        requireNonNull(System.getProperty("sorami.home"), "sorami.home is set by bin/sorami"));
  }

  /** A command for the Java that runs this launcher. */
  public static List<String> java(int heapMb, String... arguments) {
    return command(heapMb, "-XX:+UseSerialGC", arguments);
  }

  /**
   * A command for a server under steady load. On few cores the optimising compiler is told to do
   * less and to give way, or it takes minutes of the time that the load needs.
   */
  public static List<String> server(int heapMb, String... arguments) {
    return server(heapMb, YOUNG_MB, arguments);
  }

  /**
   * The same for tracking-service. Each collection copies every track, so a machine with memory to
   * spare has fewer of them.
   */
  public static List<String> roomyServer(int heapMb, String... arguments) {
    long machineMb =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize() >> 20;
    int moreMb = machineMb < ROOMY_MACHINE_MB ? 0 : 1024;
    return server(heapMb + moreMb, YOUNG_MB + moreMb, arguments);
  }

  private static List<String> server(int heapMb, int youngMb, String... arguments) {
    // A track is replaced every second, so a young generation that lasts longer promotes few.
    String options =
        "-XX:+UseParallelGC -XX:-UseAdaptiveSizePolicy -XX:MetaspaceSize=192m -Xms%dm -Xmn%dm"
                .formatted(heapMb, youngMb)
            + " -XX:InitialTenuringThreshold=2 -XX:MaxTenuringThreshold=2";
    // Under a light load, busy code would otherwise stay in its slow, profiling form for minutes.
    options +=
        " -XX:Tier4InvocationThreshold=1000 -XX:Tier4MinInvocationThreshold=200 -XX:Tier4CompileThreshold=3000";

    if (Runtime.getRuntime().availableProcessors() < 4) {
      options +=
          " -XX:MaxInlineLevel=6 -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:LoopOptsCount=10"
              + " -XX:ThreadPriorityPolicy=1 -XX:CompilerThreadPriority=5";
    }
    return command(heapMb, options, arguments);
  }

  private static List<String> command(int heapMb, String options, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx" + heapMb + "m",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-PrintWarnings",
            "-Dfile.encoding=UTF-8"));
    if (System.getProperty("os.name").equals("Linux")) {
      command.add("-XX:+UseTransparentHugePages");
    }
    command.addAll(List.of(options.split(" ", -1)));
    command.addAll(List.of(arguments));
    return command;
  }

  public static String classPath() {
    return home().resolve("lib") + File.separator + "*";
  }
}
