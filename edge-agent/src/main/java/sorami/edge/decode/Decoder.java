package sorami.edge.decode;

import java.io.IOException;
import sorami.edge.input.Feed;

/** Reads one format. One decoder serves one input, across all of that input's feeds. */
public interface Decoder {
  /** Reads until the feed ends. Damage goes to the sink and never ends the reading. */
  void decode(Feed feed, Sink sink) throws IOException;
}
