package sorami.edge.decode;

import sorami.core.proto.Reception;
import sorami.core.proto.SensorStatus;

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

  /**
   * Something that is in order, but gives no new position.
   *
   * @param kind what it is counted as, such as "repeated position"
   */
  void passOver(String kind);

  /** A field that cannot be used, in a record that can. */
  void dropField(String place, String detail);

  /** The format of an input that was left to be found. */
  default void found(String format) {}

  /** A sensor has been heard from. What it has not said now is absent. */
  default void sensor(SensorStatus sensor) {}

  /** Something that the user should know, although reading goes on. */
  void warn(String message);
}
