package sorami.tracking.fusion;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import sorami.core.fix.Fixes;
import sorami.core.proto.Fix;
import sorami.core.proto.TrackState;
import sorami.core.wire.Protos;
import sorami.core.wire.Topics;
import sorami.tracking.config.Settings;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.RegistryStore;
import sorami.tracking.registry.Subjects;

/** Regroups fixes by aircraft, and keeps each aircraft's track in a store. */
@ApplicationScoped
public class FusionTopology {
  private static final String TRACKS = "tracks";

  @Produces
  Topology topology(RegistryStore registry, Settings settings, MeterRegistry meters) {
    return build(registry::current, settings.flightGap(), meters);
  }

  static Topology build(Supplier<Registry> registry, Duration flightGap, MeterRegistry meters) {
    Counter unreadable = meters.counter("sorami.unreadable.records", "reader", "fusion");
    return new Topology()
        .addSource("fixes", new StringDeserializer(), new ByteArrayDeserializer(), Topics.FIXES)
        .addProcessor("regroup", () -> new Regroup(registry, unreadable), "fixes")
        .addSink(
            "regrouped",
            Topics.AIRCRAFT_FIXES,
            new StringSerializer(),
            new ByteArraySerializer(),
            "regroup")
        .addSource(
            "aircraft-fixes",
            new StringDeserializer(),
            new ByteArrayDeserializer(),
            Topics.AIRCRAFT_FIXES)
        .addProcessor("fuse", () -> new Fuse(flightGap, unreadable), "aircraft-fixes")
        .addStateStore(
            Stores.keyValueStoreBuilder(
                    Stores.inMemoryKeyValueStore(TRACKS), Serdes.String(), Serdes.ByteArray())
                .withCachingEnabled(),
            "fuse")
        .addSink("fused", Topics.TRACKS, new StringSerializer(), new ByteArraySerializer(), "fuse");
  }

  private static final class Regroup extends ContextualProcessor<String, byte[], String, byte[]> {
    private final Supplier<Registry> registry;
    private final Counter unreadable;

    Regroup(Supplier<Registry> registry, Counter unreadable) {
      this.registry = registry;
      this.unreadable = unreadable;
    }

    @Override
    public void process(Record<String, byte[]> record) {
      Fixes.parse(record.value())
          .ifPresentOrElse(
              fix -> context().forward(record.withKey(subject(fix))), unreadable::increment);
    }

    /** A live fix from just before a drone's first claim is shown to the new owner. */
    private String subject(Fix fix) {
      String subject =
          registry.get().subjectAt(fix.getTransmitter(), Instant.ofEpochMilli(fix.getTimeMs()));
      return Subjects.isRegistered(subject)
          ? subject
          : registry
              .get()
              .subjectAt(
                  fix.getTransmitter(), Instant.ofEpochMilli(context().currentSystemTimeMs()));
    }
  }

  private static final class Fuse extends ContextualProcessor<String, byte[], String, byte[]> {
    private final Duration flightGap;
    private final Fusion fusion;
    private final Counter unreadable;

    Fuse(Duration flightGap, Counter unreadable) {
      this.flightGap = flightGap;
      this.fusion = new Fusion(flightGap);
      this.unreadable = unreadable;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
      super.init(context);
      context.schedule(Duration.ofSeconds(30), PunctuationType.WALL_CLOCK_TIME, this::forgetSilent);
    }

    @Override
    public void process(Record<String, byte[]> record) {
      Optional<Fix> fix = Fixes.parse(record.value());
      if (record.key() == null || fix.isEmpty()) {
        unreadable.increment();
        return;
      }
      TrackState track = Protos.parse(TrackState.parser(), store().get(record.key())).orElse(null);
      fusion
          .advance(record.key(), track, fix.get())
          .map(TrackState::toByteArray)
          .ifPresent(
              next -> {
                store().put(record.key(), next);
                context().forward(record.withValue(next));
              });
    }

    private void forgetSilent(long nowMs) {
      List<String> silent = new ArrayList<>();
      try (KeyValueIterator<String, byte[]> all = store().all()) {
        all.forEachRemaining(
            entry -> {
              long timeMs =
                  Protos.parse(TrackState.parser(), entry.value)
                      .map(TrackState::getTimeMs)
                      .orElse(0L);
              if (nowMs - timeMs > 2 * flightGap.toMillis()) {
                silent.add(entry.key);
              }
            });
      }
      silent.forEach(store()::delete);
    }

    private KeyValueStore<String, byte[]> store() {
      return context().getStateStore(TRACKS);
    }
  }
}
