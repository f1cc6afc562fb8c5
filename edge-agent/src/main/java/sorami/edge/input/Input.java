package sorami.edge.input;

import java.io.IOException;

/** A place to read a receiver's output from. */
public interface Input {
  /** Opens the input, or opens it again after its last feed ended. */
  Feed open() throws IOException;

  /** Whether the end of a feed is the end of the input, rather than a fault to recover from. */
  default boolean isFinite() {
    return false;
  }
}
