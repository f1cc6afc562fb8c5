package sorami.tracking.support.kafka;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Asks the broker where topics end, and where groups stand in them. Each method waits for it. */
public record Offsets(Admin admin) {
  /** Of those topics that exist. */
  public List<TopicPartition> partitions(Collection<String> topics) {
    Set<String> existing = KafkaClients.await(admin.listTopics().names());
    return KafkaClients.await(
            admin
                .describeTopics(topics.stream().filter(existing::contains).toList())
                .allTopicNames())
        .values()
        .stream()
        .flatMap(
            topic ->
                topic.partitions().stream()
                    .map(part -> new TopicPartition(topic.name(), part.partition())))
        .toList();
  }

  public Map<TopicPartition, ListOffsetsResult.ListOffsetsResultInfo> find(
      Collection<TopicPartition> partitions, OffsetSpec spec) {
    return KafkaClients.await(
        admin.listOffsets(partitions.stream().collect(Collectors.toMap(p -> p, p -> spec))).all());
  }

  public Map<TopicPartition, Long> at(Collection<TopicPartition> partitions, OffsetSpec spec) {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    find(partitions, spec).forEach((partition, found) -> offsets.put(partition, found.offset()));
    return offsets;
  }

  /** For each partition, the first record that the group has not committed. */
  public Map<TopicPartition, Long> next(String group, Collection<TopicPartition> partitions) {
    Map<TopicPartition, OffsetAndMetadata> committed =
        KafkaClients.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
    Map<TopicPartition, Long> next = at(partitions, OffsetSpec.earliest());
    next.replaceAll(
        (partition, first) ->
            committed.get(partition) == null
                ? first
                : Math.max(first, committed.get(partition).offset()));
    return next;
  }

  /** The same, for only the partitions in which it has something left to read. */
  public Map<TopicPartition, Long> unread(String group, Collection<String> topics) {
    List<TopicPartition> partitions = partitions(topics);
    Map<TopicPartition, Long> next = next(group, partitions);
    Map<TopicPartition, Long> ends = at(partitions, OffsetSpec.latest());
    next.entrySet()
        .removeIf(position -> position.getValue() >= ends.getOrDefault(position.getKey(), 0L));
    return next;
  }
}
