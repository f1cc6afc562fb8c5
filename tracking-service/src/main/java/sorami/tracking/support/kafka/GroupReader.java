package sorami.tracking.support.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reads a topic in a consumer group. A record is committed once it has been handled. */
public final class GroupReader<T> {
  private final RenewedConsumer source;
  private final UnreadableRecords unreadable;
  private final String topic;
  private final Function<byte[], Optional<T>> parser;

  public GroupReader(
      KafkaClients kafka,
      UnreadableRecords unreadable,
      String group,
      String topic,
      Function<byte[], Optional<T>> parser) {
    this.source =
        kafka.consumer(Map.of("group.id", group, "max.poll.records", 1, "fetch.max.wait.ms", 5000));
    this.unreadable = unreadable;
    this.topic = topic;
    this.parser = parser;
  }

  /** Handles the next record, if one comes soon. After a failure the same one comes again. */
  public void next(Consumer<T> handler) {
    try {
      source.run(
          consumer -> {
            if (consumer.subscription().isEmpty()) {
              consumer.subscribe(List.of(topic));
            }
            for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofSeconds(2))) {
              Optional.ofNullable(record.value())
                  .flatMap(parser)
                  .ifPresentOrElse(handler, () -> unreadable.setAside(topic, record.value()));
              consumer.commitSync();
            }
          });
    } catch (RuntimeException | Error e) {
      source.close();
      throw e;
    }
  }
}
