package sorami.standalone.data;

import java.util.Locale;

/** The command that a data directory was made by. The demo's known passwords stay in the demo. */
public enum Mode {
  DEMO,
  UP;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
