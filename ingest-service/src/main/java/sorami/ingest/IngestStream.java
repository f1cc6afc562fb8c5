package sorami.ingest;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;
import sorami.core.streams.StreamPlan;
import sorami.core.wire.Topics;

/** Has the ingest topology run. */
class IngestStream {
  @Produces
  @Singleton
  StreamPlan plan(IngestSettings settings, MeterRegistry meters) {
    return new StreamPlan(
        IngestTopology.build(
            settings.stationSecret(),
            settings.liveWindow(),
            settings.stationTransmitters(),
            meters),
        Set.of(Topics.RECEPTIONS),
        Topics.FIXES::equals,
        Map.of(
            "application.id",
            Topics.INGEST_GROUP,
            // Small fetches let live records in between those of a long backlog.
            "main.consumer.max.partition.fetch.bytes",
            65_536));
  }
}
