package sorami.core.streams;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import sorami.core.wire.Protos;

/** Protobuf records in a topology. None throws, since one bad record must not stop a stream. */
public final class ProtoSerdes {
  private ProtoSerdes() {}

  /** For stores and sinks. What cannot be read counts as absent. */
  public static <T extends Message> Serde<T> of(Parser<T> parser) {
    return Serdes.serdeFrom(
        (topic, value) -> value == null ? null : value.toByteArray(),
        (topic, bytes) -> Protos.parse(parser, bytes).orElse(null));
  }

  /** For a source. A record with no value cannot be read either. */
  public static <T> Deserializer<Received<T>> received(Function<byte[], Optional<T>> parser) {
    return (topic, bytes) -> new Received<>(Optional.ofNullable(bytes).flatMap(parser), bytes);
  }
}
