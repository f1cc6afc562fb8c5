package sorami.tracking.support.kafka;

import com.google.protobuf.ByteString;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Reject;
import sorami.core.wire.Topics;

/** Counts a record that this service cannot read, and keeps its start in the rejects topic. */
@Singleton
public class UnreadableRecords {
  private static final int KEPT_BYTES = 8192;
  private static final String REASON = "unreadable";

  private final AtomicLong count = new AtomicLong();
  private final KafkaClients kafka;
  private final MeterRegistry meters;

  UnreadableRecords(KafkaClients kafka, MeterRegistry meters) {
    this.kafka = kafka;
    this.meters = meters;
    // A counter that first appears at 1 shows no increase to an alert rule.
    Topics.settings()
        .keySet()
        .forEach(topic -> meters.counter("sorami.unreadable.records", "topic", topic));
  }

  public long count() {
    return count.get();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Keeping it is a courtesy, and must not stall.
  public void setAside(String topic, byte @Nullable [] value) {
    count.incrementAndGet();
    meters.counter("sorami.unreadable.records", "topic", topic).increment();
    ByteString start =
        value == null
            ? ByteString.EMPTY
            : ByteString.copyFrom(value, 0, Math.min(value.length, KEPT_BYTES));
    kafka
        .producer()
        .send(
            new ProducerRecord<>(
                Topics.REJECTS,
                REASON,
                Reject.newBuilder()
                    .setReason(REASON)
                    .setTopic(topic)
                    .setValue(start)
                    .build()
                    .toByteArray()));
  }
}
