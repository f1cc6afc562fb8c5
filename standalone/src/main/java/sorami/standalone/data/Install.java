package sorami.standalone.data;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The unpacked distribution. Nothing is written to it, so instances can share it. */
public final class Install {
  private Install() {}

  public static Path home() {
    return Path.of(
        requireNonNull(System.getProperty("sorami.home"), "sorami.home is set by bin/sorami"));
  }

  /** A command for the Java that runs this launcher. */
  public static List<String> java(int heapMb, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx" + heapMb + "m",
            "-XX:+UseSerialGC",
            "-XX:+ExitOnOutOfMemoryError",
            "-Dfile.encoding=UTF-8"));
    command.addAll(List.of(arguments));
    return command;
  }

  public static String classPath() {
    return home().resolve("lib") + File.separator + "*";
  }
}
