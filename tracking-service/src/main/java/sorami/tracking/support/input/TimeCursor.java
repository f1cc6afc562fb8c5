package sorami.tracking.support.input;

import java.time.Instant;

/** A place in a list that is ordered by time and ID, the newest first. */
public record TimeCursor(Instant time, String id) {
  public static TimeCursor parse(String text) {
    String[] parts = text.split(" ", 2);
    return new TimeCursor(Check.time("cursor", parts[0]).orElseThrow(), parts[1]);
  }

  public boolean precedes(Instant itemTime, String itemId) {
    return itemTime.isBefore(time) || (itemTime.equals(time) && itemId.compareTo(id) < 0);
  }

  @Override
  public String toString() {
    return time + " " + id;
  }
}
