package sorami.edge.decode;

import sorami.core.proto.Reception;

/** Takes what a decoder finds. */
public interface Sink {
  void reception(Reception reception);

  /** Something of the right format was read, even if it held no position. */
  default void recognised() {}

  /**
   * Something that could not be used.
   *
   * @param place such as "line 12" or "byte 270"
   */
  void reject(Fault fault, String place, String detail);

  /** Something that the user should know, although reading goes on. */
  void warn(String message);
}
