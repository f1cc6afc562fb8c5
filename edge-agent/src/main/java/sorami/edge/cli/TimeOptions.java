package sorami.edge.cli;

import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sorami.edge.decode.Settings;

/** The options that say how to read an input's dates. */
final class TimeOptions {
  @Option(
      names = "--zone",
      defaultValue = "Asia/Tokyo",
      description = "The zone of times that name none. Default: ${DEFAULT-VALUE}.")
  ZoneId zone;

  @Option(
      names = "--date-order",
      paramLabel = "ymd|dmy|mdy",
      description = "How to read a log's dates where they could be read two ways.")
  Settings.@Nullable DateOrder dateOrder;

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description =
          "The UTC date on which a recording without dates begins. Default: it is taken to lie in"
              + " the 24 hours before the file was last written.")
  @Nullable LocalDate date;

  Settings settings(String station) {
    return new Settings(station, Clock.systemUTC(), zone, dateOrder, date);
  }
}
