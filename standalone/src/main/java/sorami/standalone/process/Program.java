package sorami.standalone.process;

import java.util.List;
import java.util.Map;

/**
 * How to run a child.
 *
 * @param name of its log and its process ID file
 * @param stopSignal the signal that asks it to stop cleanly
 */
public record Program(
    String name, List<String> command, Map<String, String> environment, String stopSignal) {
  public Program(String name, List<String> command, Map<String, String> environment) {
    this(name, command, environment, "TERM");
  }

  @Override
  public String toString() {
    return name;
  }
}
