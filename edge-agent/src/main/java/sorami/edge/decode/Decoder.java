package sorami.edge.decode;

import java.io.IOException;
import sorami.edge.input.Feed;

/** Reads one format. One decoder serves one input, across all of that input's feeds. */
public interface Decoder {
  /** Reads until the feed ends. Damage goes to the sink and never ends the reading. */
  void decode(Feed feed, Sink sink) throws IOException;

  /** Passes on what has waited long enough. Another thread calls it while a live input is open. */
  default void tick(Sink sink) {}

  /** Passes on all that still waits, since the input has ended or broken off. */
  default void finish(Sink sink) {}
}
