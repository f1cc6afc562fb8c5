package sorami.core.streams;

import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.streams.Topology;

/**
 * What a service's stream is to do.
 *
 * @param liveTopics those in which the stream jumps to the present when it has fallen behind
 * @param awaited the topics that somebody waits for; what goes to others is sent when convenient
 * @param settings Kafka Streams' settings that are this stream's own, such as its ID
 */
public record StreamPlan(
    Topology topology,
    Set<String> liveTopics,
    Predicate<String> awaited,
    Map<String, Object> settings) {}
