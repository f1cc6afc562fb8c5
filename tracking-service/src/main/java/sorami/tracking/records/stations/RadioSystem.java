package sorami.tracking.records.stations;

import java.util.Arrays;
import java.util.List;
import sorami.core.proto.Heartbeat;

/** A kind of broadcast by which a stranger's drone can be heard, and how far that usually is. */
public enum RadioSystem {
  /** The range for which the system was designed. */
  UHF(10_000, "frame|log"),
  /** An assumption. It is less among buildings, and more with a good antenna. */
  REMOTE_ID(1000, "remote-id");

  private final double reachM;
  private final String inputs;

  RadioSystem(double reachM, String formats) {
    this.reachM = reachM;
    this.inputs = "(?s)(" + formats + ")=(?!file:).*";
  }

  public double reachM() {
    return reachM;
  }

  /**
   * Whether a receiver is open, and not whether it hears anything, which would tell who flies when.
   */
  static List<RadioSystem> openIn(Heartbeat heartbeat) {
    return Arrays.stream(values())
        .filter(
            system ->
                heartbeat.getInputsList().stream()
                    .anyMatch(input -> input.getOpen() && input.getName().matches(system.inputs)))
        .toList();
  }
}
