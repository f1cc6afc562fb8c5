package sorami.tracking.operations.disk;

import java.util.OptionalDouble;

/**
 * One disk at one moment.
 *
 * @param name {@code kafka} or {@code database}
 * @param daysLeft until it is full, if it is filling
 */
public record DiskSpace(
    String name,
    long freeBytes,
    long sizeBytes,
    long lowBytes,
    long reserveBytes,
    OptionalDouble daysLeft) {
  public boolean isLow() {
    return freeBytes < lowBytes;
  }

  /** What may still be written before all stations are held back. */
  long roomBytes() {
    return freeBytes - reserveBytes;
  }

  /** Far enough from low that stations are not let go and held back in turn. */
  boolean hasRecovered() {
    return freeBytes > lowBytes * 1.2;
  }
}
