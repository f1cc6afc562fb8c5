package sorami.core.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.utils.Utils;

/**
 * Divides keys as Kafka's producers do, but more finely. Where a topic's number of partitions
 * divides {@link #COUNT}, no two partitions have keys of one slice.
 */
public final class KeySlices {
  public static final int COUNT = 960;

  private KeySlices() {}

  public static int of(String key) {
    return partition(key, COUNT);
  }

  public static int partition(String key, int partitions) {
    return Utils.toPositive(Utils.murmur2(key.getBytes(UTF_8))) % partitions;
  }
}
