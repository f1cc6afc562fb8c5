package sorami.core.streams;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import sorami.core.proto.Gap;
import sorami.core.wire.Protos;

class SkipperTest {
  private static final TopicPartition LIVE = new TopicPartition("live", 0);
  private static final Instant NOW = Instant.parse("2027-06-01T03:00:00Z");

  private final MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest");
  private final List<MockProducer<byte[], byte[]>> producers = new ArrayList<>();
  private final Skipper skipper =
      new Skipper(
          Set.of("live"),
          this::producer,
          Clock.fixed(NOW, ZoneOffset.UTC),
          new SimpleMeterRegistry());

  SkipperTest() {
    consumer.assign(List.of(LIVE));
    consumer.seek(LIVE, 0);
  }

  @Test
  void aStreamThatIsBehindGoesOnAtTheNewestRecordAndNotesAllBetween() {
    poll(60, 150, 12_000);
    assertThat(consumer.position(LIVE)).isEqualTo(12_000);
    assertThat(gaps()).extracting(Gap::getFromOffset).containsExactly(1L, 5001L, 10_001L);
    assertThat(gaps()).extracting(Gap::getToOffset).containsExactly(5001L, 10_001L, 12_000L);
  }

  @Test
  void freshRecordsAndAFewOldOnesAreAllRead() {
    poll(1, 150, 50_000);
    poll(60, 150, 300);
    assertThat(consumer.position(LIVE)).isEqualTo(2);
    assertThat(gaps()).isEmpty();
  }

  @Test
  void recordsThatWereOldWhenTheyCameDoNotKeepItJumping() {
    poll(6, 150, 6000);
    poll(6, 150, 6000);
    assertThat(consumer.position(LIVE)).isEqualTo(6001);
  }

  @Test
  void aGapOfBatchesIsNotedInPiecesThatIngestWorksOffInAMoment() {
    poll(60, 6400, 1000);
    assertThat(gaps()).allMatch(gap -> (gap.getToOffset() - gap.getFromOffset()) * 200 < 10_000);
    assertThat(gaps().stream().mapToLong(gap -> gap.getToOffset() - gap.getFromOffset()).sum())
        .isEqualTo(999);
  }

  /** Reads one record, behind which others wait. */
  private void poll(int ageS, int bytes, int waiting) {
    long offset = consumer.position(LIVE);
    consumer.updateEndOffsets(Map.of(LIVE, offset + 1 + waiting));
    consumer.addRecord(
        new ConsumerRecord<>(
            LIVE.topic(),
            0,
            offset,
            NOW.minusSeconds(ageS).toEpochMilli(),
            TimestampType.CREATE_TIME,
            0,
            bytes,
            new byte[0],
            new byte[bytes],
            new RecordHeaders(),
            Optional.empty()));
    skipper.afterPoll(consumer, consumer.poll(Duration.ZERO));
  }

  private Producer<byte[], byte[]> producer() {
    producers.add(
        new MockProducer<>(true, null, new ByteArraySerializer(), new ByteArraySerializer()));
    return producers.get(producers.size() - 1);
  }

  private List<Gap> gaps() {
    return producers.stream()
        .flatMap(producer -> producer.history().stream())
        .map(record -> Protos.parse(Gap.parser(), record.value()).orElseThrow())
        .toList();
  }
}
