package sorami.tracking.support.kafka;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import sorami.tracking.support.sql.Sql;

/**
 * How far one reader has copied Kafka into the database, as the database itself says. The group's
 * offsets in Kafka only mirror this, for whoever watches the lag.
 */
public final class TopicPositions {
  /** On a group's offset, it says that the database has had a position of its own. */
  static final String MIRROR = "mirror";

  private final String group;

  public TopicPositions(String group) {
    this.group = group;
  }

  /** For each partition, the offset of the first record that is not yet in the database. */
  public Map<TopicPartition, Long> read(Sql sql, Admin admin, Collection<String> topics) {
    Map<String, String> ids = topicIds(admin, topics);
    return positions(
            sql,
            "select * from topic_position where reader = $1 and topic_id = any ($2)",
            group,
            ids.values().toArray(String[]::new))
        .entrySet()
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, position -> position.getValue().offset()));
  }

  /**
   * Gives a position to partitions that have none, or one from another Kafka's topic of their name.
   * They start at the beginning, unless version 0.1.0 left an offset.
   */
  void addMissing(
      Sql sql,
      Admin admin,
      Collection<TopicPartition> partitions,
      Map<TopicPartition, OffsetAndMetadata> committed) {
    Map<String, String> ids =
        topicIds(admin, partitions.stream().map(TopicPartition::topic).collect(Collectors.toSet()));
    sql.batch(
        """
        insert into topic_position values ($1, $2, $3, $4, $5)
        on conflict (reader, topic, partition) do update set topic_id = $4, next_offset = 0, leader_epoch = null
        where topic_position.topic_id <> $4""",
        partitions.stream()
            .map(
                partition -> {
                  OffsetAndMetadata left = committed.get(partition);
                  long start = left == null || left.metadata().equals(MIRROR) ? 0 : left.offset();
                  return Sql.tuple(
                      group,
                      partition.topic(),
                      partition.partition(),
                      ids.get(partition.topic()),
                      start);
                })
            .toList());
  }

  /** Reads some positions, and holds them until the transaction ends. */
  Map<TopicPartition, OffsetAndMetadata> lock(Sql sql, Collection<TopicPartition> partitions) {
    return positions(
        sql,
        "select * from topic_position where reader = $1 and topic || '-' || partition = any ($2) order by topic, partition for update",
        group,
        Sql.texts(partitions, TopicPartition::toString));
  }

  void move(Sql sql, Map<TopicPartition, OffsetAndMetadata> next) {
    sql.batch(
        "update topic_position set next_offset = $4, leader_epoch = $5 where (reader, topic, partition) = ($1, $2, $3)",
        next.entrySet().stream()
            .map(
                to ->
                    Sql.tuple(
                        group,
                        to.getKey().topic(),
                        to.getKey().partition(),
                        to.getValue().offset(),
                        to.getValue().leaderEpoch().orElse(null)))
            .toList());
  }

  /** By the leader's epoch, a consumer finds out that the broker has lost the end of its log. */
  static OffsetAndMetadata at(long offset, Optional<Integer> leaderEpoch) {
    return new OffsetAndMetadata(offset, leaderEpoch, MIRROR);
  }

  private static Map<TopicPartition, OffsetAndMetadata> positions(
      Sql sql, String query, Object... arguments) {
    return sql
        .list(
            query,
            row ->
                Map.entry(
                    new TopicPartition(row.getString("topic"), row.getInteger("partition")),
                    at(
                        row.getLong("next_offset"),
                        Optional.ofNullable(row.getInteger("leader_epoch")))),
            arguments)
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private static Map<String, String> topicIds(Admin admin, Collection<String> topics) {
    return KafkaClients.await(admin.describeTopics(topics).allTopicNames()).values().stream()
        .collect(Collectors.toMap(TopicDescription::name, topic -> topic.topicId().toString()));
  }
}
