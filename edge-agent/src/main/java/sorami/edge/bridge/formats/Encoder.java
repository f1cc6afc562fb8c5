package sorami.edge.bridge.formats;

import java.util.List;
import java.util.function.Predicate;
import sorami.edge.bridge.picture.Picture;
import sorami.edge.bridge.picture.Track;

/** Writes one format for one connection, and remembers what that has been told. */
public interface Encoder {
  /**
   * The messages that bring the reader up to date. It is asked at each change, and several times a
   * second.
   */
  List<byte[]> next(Picture picture);

  /** The reader may have missed anything so far. */
  default void reconnected() {}

  /**
   * What an encoder needs to know of its output.
   *
   * @param toServer it connects to a server, which may ask who it is
   * @param leftOut the pilot's own aircraft, which are no traffic to that pilot
   */
  record Setup(boolean toServer, Predicate<Track> leftOut) {}
}
