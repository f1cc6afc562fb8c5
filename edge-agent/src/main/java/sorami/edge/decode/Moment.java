package sorami.edge.decode;

import sorami.edge.input.Feed;

/**
 * When something was heard, by the station's clock.
 *
 * @param imported from a recording, so it is never live
 * @param guessed the recording has no times of reception, and this is when it was last written
 */
public record Moment(long ms, boolean imported, boolean guessed) {
  /** A time that the input itself gives. */
  public static Moment written(long ms, Feed feed) {
    return new Moment(ms, feed.imported(), false);
  }

  /** For input that does not say when it was heard. */
  public static Moment unwritten(Feed feed, Settings settings) {
    return feed.storedAt()
        .get()
        .map(stored -> new Moment(stored.toEpochMilli(), true, true))
        .orElseGet(() -> new Moment(settings.clock().millis(), false, false));
  }
}
