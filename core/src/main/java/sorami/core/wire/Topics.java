package sorami.core.wire;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The topics' names. docs/architecture.md says what flows through each. */
public final class Topics {
  public static final String PREFIX = "sorami.";

  /** What stations hear now. */
  public static final String RECEPTIONS = PREFIX + "receptions";

  /** What stations heard earlier, apart so that it never stands in front of live bursts. */
  public static final String BACKLOG = PREFIX + "backlog";

  /** The first copy of each live fix. */
  public static final String FIXES = PREFIX + "fixes";

  /** What only history needs: later copies, and fixes that came too late to be live. */
  public static final String HISTORY = PREFIX + "history";

  /** Live fixes, keyed by aircraft instead of transmitter. */
  public static final String AIRCRAFT_FIXES = PREFIX + "aircraft-fixes";

  /** What the streams passed over to serve the present first. */
  public static final String SKIPPED = PREFIX + "skipped";

  public static final String TRACKS = PREFIX + "tracks";
  public static final String ALERTS = PREFIX + "alerts";
  public static final String REJECTS = PREFIX + "rejects";
  public static final String STATION_KEYS = PREFIX + "station-keys";
  public static final String STATION_STATUS = PREFIX + "station-status";

  /** The consumer group that reads the uplink. */
  public static final String INGEST_GROUP = PREFIX + "ingest";

  /** The consumer groups that copy topics into the database. */
  public static final String HISTORY_GROUP = PREFIX + "history";

  public static final String ALERT_LOG_GROUP = PREFIX + "alert-log";
  public static final String WEBHOOKS_GROUP = PREFIX + "webhooks";

  /** The consumer group that fills in what was skipped. */
  public static final String GAPS_GROUP = PREFIX + "gaps";

  /** All that a station may write to. It may read nothing. */
  public static final List<String> UPLINK = List.of(RECEPTIONS, BACKLOG);

  /**
   * By default a broker refuses a record stamped over an hour ahead, as after a clock step back.
   */
  public static final String FUTURE_STAMPS = "message.timestamp.after.max.ms";

  /** How long the topics that only serve the live picture are kept. */
  public static final Duration LIVE_KEPT = Duration.ofHours(1);

  /** How soon the services see that a topic has more partitions. */
  public static final int PARTITIONS_NOTICED_MS = 5000;

  public static final String TRACKING_GROUP = PREFIX + "tracking";

  /**
   * Ends the name of a topic in which a stream keeps its state. The streams make these themselves.
   */
  public static final String CHANGELOG = "-changelog";

  /** The broker compacts only closed segments, and a successor has to read all that it has not. */
  public static final Map<String, String> CHANGELOG_SETTINGS =
      Map.of(
          "segment.bytes",
          Integer.toString(4 << 20),
          "segment.ms",
          millis(Duration.ofMinutes(1)),
          "min.cleanable.dirty.ratio",
          "0.3",
          "delete.retention.ms",
          millis(Duration.ofMinutes(10)),
          FUTURE_STAMPS,
          Long.toString(Long.MAX_VALUE));

  private Topics() {}

  /** The settings that each topic must have. */
  public static Map<String, Map<String, String>> settings() {
    // The broker's time stamp corrects station clocks. Storing records uncompressed makes the size
    // limit apply to what a consumer has to hold.
    Map<String, String> uplink =
        both(
            untilStored(),
            Map.of(
                "message.timestamp.type",
                "LogAppendTime",
                "compression.type",
                "uncompressed",
                "max.message.bytes",
                "262144"));
    Map<String, Map<String, String>> all = new HashMap<>();
    UPLINK.forEach(topic -> all.put(topic, uplink));
    Stream.of(FIXES, HISTORY, ALERTS, SKIPPED).forEach(topic -> all.put(topic, untilStored()));
    Stream.of(AIRCRAFT_FIXES, TRACKS).forEach(topic -> all.put(topic, keptFor(LIVE_KEPT)));
    // A station can fill this one with records that prove no sender.
    all.put(REJECTS, both(keptFor(Duration.ofDays(7)), Map.of("retention.bytes", "268435456")));
    all.put(STATION_KEYS, Map.of("cleanup.policy", "compact"));
    all.put(
        STATION_STATUS,
        Map.of("cleanup.policy", "compact", "segment.ms", millis(Duration.ofMinutes(10))));
    all.replaceAll((topic, own) -> both(own, Map.of(FUTURE_STAMPS, Long.toString(Long.MAX_VALUE))));
    return all;
  }

  /** The broker deletes nothing by age. tracking-service deletes what has reached the database. */
  private static Map<String, String> untilStored() {
    return Map.of("retention.ms", "-1", "segment.ms", millis(Duration.ofHours(1)));
  }

  private static Map<String, String> both(Map<String, String> some, Map<String, String> more) {
    Map<String, String> all = new HashMap<>(some);
    all.putAll(more);
    return all;
  }

  private static Map<String, String> keptFor(Duration time) {
    return Map.of("retention.ms", millis(time), "segment.ms", millis(time.dividedBy(3)));
  }

  private static String millis(Duration time) {
    return Long.toString(time.toMillis());
  }
}
