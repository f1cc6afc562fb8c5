package sorami.tracking.tracks.heartbeats;

import sorami.core.proto.InputStatus;

/** How one of a station's inputs is doing. */
public enum InputState {
  RECEIVING,
  SILENT,
  CLOSED;

  private static final long SILENT_MS = 15_000;

  public static InputState of(InputStatus input) {
    return !input.getOpen() ? CLOSED : input.getSilentMs() > SILENT_MS ? SILENT : RECEIVING;
  }
}
