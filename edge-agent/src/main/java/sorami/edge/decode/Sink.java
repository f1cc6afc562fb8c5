package sorami.edge.decode;

import sorami.core.proto.Reception;

/** Takes what a decoder finds. */
public interface Sink {
  void reception(Reception reception);

  /**
   * Something that could not be used.
   *
   * @param place such as "line 12" or "byte 270"
   */
  void reject(Fault fault, String place, String detail);

  /** Something that the user should know, although reading goes on. */
  void warn(String message);
}
