package sorami.edge.input;

import java.io.Closeable;
import java.io.IOException;

/** A place to read a receiver's output from. */
public sealed interface Input {
  /** Whether the end of a feed is the end of the input, rather than a fault to recover from. */
  default boolean isFinite() {
    return false;
  }

  /** Refuses settings with which it could never open. */
  default void check() throws IOException {}

  /** One that gives a stream of bytes. */
  non-sealed interface Bytes extends Input {
    /** Opens the input, or opens it again after its last feed ended. */
    Feed open() throws IOException;
  }

  /** One that gives whole messages. */
  non-sealed interface Messages extends Input {
    /** Passes messages to the inbox until the result is closed. */
    Closeable open(Inbox inbox) throws IOException;
  }
}
