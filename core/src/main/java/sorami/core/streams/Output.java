package sorami.core.streams;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** A topic that a processor writes to, with the one type of record that it takes. */
public record Output<T extends Message>(String sink, String topic, Parser<T> parser) {
  public void addTo(Topology topology, String processor) {
    topology.addSink(
        sink, topic, new StringSerializer(), ProtoSerdes.of(parser).serializer(), processor);
  }

  /** To the partition that the record itself names. */
  public void addTo(Topology topology, String processor, ToIntFunction<T> partition) {
    topology.<String, T>addSink(
        sink,
        topic,
        new StringSerializer(),
        ProtoSerdes.of(parser).serializer(),
        (to, key, value, count) -> Optional.of(Set.of(partition.applyAsInt(value) % count)),
        processor);
  }

  public void send(ProcessorContext<String, Message> context, String key, T value, long timeMs) {
    context.forward(new Record<>(key, value, timeMs), sink);
  }
}
