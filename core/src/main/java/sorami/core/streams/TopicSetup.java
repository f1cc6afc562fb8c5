package sorami.core.streams;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.jspecify.annotations.Nullable;
import sorami.core.wire.Topics;

/** Creates the platform's topics. */
public final class TopicSetup {
  /** What version 0.1.0 set, and this one sets otherwise. */
  private static final Set<String> OUTDATED =
      Set.of("retention.ms=259200000", "segment.ms=86400000");

  private TopicSetup() {}

  /** Leaves those that exist as they are, and returns the names of those that it made. */
  public static List<String> createMissing(Admin admin, int partitions, short replicas)
      throws ExecutionException, InterruptedException {
    Set<String> existing = admin.listTopics().names().get();
    List<NewTopic> missing =
        Topics.settings().entrySet().stream()
            .filter(topic -> !existing.contains(topic.getKey()))
            .map(
                topic ->
                    new NewTopic(topic.getKey(), partitions, replicas).configs(topic.getValue()))
            .toList();
    admin.createTopics(missing).all().get();
    return missing.stream().map(NewTopic::name).sorted().toList();
  }

  /** Gives topics the settings that they lack. One that an admin has changed is left alone. */
  public static void updateSettings(Admin admin) throws ExecutionException, InterruptedException {
    Map<String, Map<String, String>> wanted = new HashMap<>(Topics.settings());
    Set<String> existing = admin.listTopics().names().get();
    existing.stream()
        .filter(TopicSetup::isChangelog)
        .forEach(name -> wanted.put(name, Topics.CHANGELOG_SETTINGS));
    List<ConfigResource> topics =
        wanted.keySet().stream()
            .filter(existing::contains)
            .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
            .toList();
    Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
    admin
        .describeConfigs(topics)
        .all()
        .get()
        .forEach(
            (topic, current) ->
                wanted
                    .getOrDefault(topic.name(), Map.of())
                    .forEach(
                        (name, value) -> {
                          if (isOursToSet(current.get(name))) {
                            changes
                                .computeIfAbsent(topic, key -> new ArrayList<>())
                                .add(
                                    new AlterConfigOp(
                                        new ConfigEntry(name, value), AlterConfigOp.OpType.SET));
                          }
                        }));
    admin.incrementalAlterConfigs(changes).all().get();
  }

  /**
   * Gives every topic this many partitions, and returns the names of those that had fewer. The
   * changelogs go first, since a stream does not start a task that has none.
   *
   * @throws IllegalArgumentException if one has more, which Kafka cannot undo
   */
  public static List<String> raisePartitions(Admin admin, int partitions)
      throws ExecutionException, InterruptedException {
    List<String> ours =
        admin.listTopics().names().get().stream()
            .filter(name -> isChangelog(name) || Topics.settings().containsKey(name))
            .toList();
    List<String> fewer = new ArrayList<>();
    for (TopicDescription topic :
        new TreeMap<>(admin.describeTopics(ours).allTopicNames().get()).values()) {
      int count = topic.partitions().size();
      if (count > partitions) {
        throw new IllegalArgumentException(
            "Kafka already has "
                + count
                + " partitions of "
                + topic.name()
                + ", and cannot take any away");
      }
      if (count < partitions) {
        fewer.add(topic.name());
      }
    }
    for (boolean changelogs : List.of(true, false)) {
      admin
          .createPartitions(
              fewer.stream()
                  .filter(name -> isChangelog(name) == changelogs)
                  .collect(
                      Collectors.toMap(name -> name, name -> NewPartitions.increaseTo(partitions))))
          .all()
          .get();
    }
    return fewer;
  }

  private static boolean isChangelog(String topic) {
    return topic.endsWith(Topics.CHANGELOG)
        && (topic.startsWith(Topics.INGEST_GROUP + "-")
            || topic.startsWith(Topics.TRACKING_GROUP + "-"));
  }

  private static boolean isOursToSet(@Nullable ConfigEntry current) {
    return current != null
        && (current.source() != ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG
            || OUTDATED.contains(current.name() + "=" + current.value()));
  }
}
