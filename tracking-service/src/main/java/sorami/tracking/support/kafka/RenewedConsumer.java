package sorami.tracking.support.kafka;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** A Kafka consumer for one thread, made anew after it has failed and after a clock step. */
public final class RenewedConsumer implements AutoCloseable {
  private static final Duration CLOSING = Duration.ofMillis(500);

  private final Supplier<KafkaConsumer<String, byte[]>> maker;
  private final Set<RenewedConsumer> open;
  private volatile @Nullable KafkaConsumer<String, byte[]> consumer;
  private volatile boolean outdated;

  RenewedConsumer(Supplier<KafkaConsumer<String, byte[]>> maker, Set<RenewedConsumer> open) {
    this.maker = maker;
    this.open = open;
  }

  /** The work must subscribe or assign, if it finds that the consumer has neither. */
  public <R> R use(Function<KafkaConsumer<String, byte[]>, R> work) {
    if (outdated) {
      outdated = false;
      close();
    }
    KafkaConsumer<String, byte[]> current = consumer;
    if (current == null) {
      open.add(this);
      current = maker.get();
      consumer = current;
    }
    try {
      return work.apply(current);
    } catch (KafkaException | IllegalStateException e) {
      close();
      throw e;
    }
  }

  public void run(Consumer<KafkaConsumer<String, byte[]>> work) {
    use(
        current -> {
          work.accept(current);
          return current;
        });
  }

  /** From any thread. */
  void outdate() {
    outdated = true;
    Optional.ofNullable(consumer).ifPresent(KafkaConsumer::wakeup);
  }

  @Override
  public void close() {
    KafkaConsumer<String, byte[]> old = consumer;
    consumer = null;
    open.remove(this);
    if (old != null) {
      // With the flag set, it could not leave its group.
      boolean interrupted = Thread.interrupted();
      old.close(CloseOptions.timeout(CLOSING));
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
