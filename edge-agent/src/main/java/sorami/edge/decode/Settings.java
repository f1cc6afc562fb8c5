package sorami.edge.decode;

import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What a decoder needs to know beyond the bytes.
 *
 * @param zone of times that name none
 * @param zoneIsSure the zone was given for this very input, so it is not to be inferred
 * @param dateOrder of dates such as 01/06/2026, if the user gave it
 * @param date the UTC date on which a recording without dates begins, if the user gave it
 */
public record Settings(
    String station,
    Clock clock,
    ZoneId zone,
    boolean zoneIsSure,
    @Nullable DateOrder dateOrder,
    @Nullable LocalDate date) {
  public Settings(
      String station,
      Clock clock,
      ZoneId zone,
      @Nullable DateOrder dateOrder,
      @Nullable LocalDate date) {
    this(station, clock, zone, false, dateOrder, date);
  }

  public Settings inZone(ZoneId sure) {
    return new Settings(station, clock, sure, true, dateOrder, date);
  }

  /** The order of year, month and day. */
  public enum DateOrder {
    YMD,
    DMY,
    MDY
  }
}
