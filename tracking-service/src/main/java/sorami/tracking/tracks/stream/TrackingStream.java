package sorami.tracking.tracks.stream;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;
import sorami.core.streams.StreamPlan;
import sorami.core.wire.Topics;
import sorami.tracking.support.config.Settings;
import sorami.tracking.tracks.alertrules.Limits;

/** Has fusion and the alert rules run. */
class TrackingStream {
  @Produces
  @Singleton
  StreamPlan plan(Environment environment, Settings settings) {
    return new StreamPlan(
        TrackingTopology.build(
            environment, Limits.of(settings), settings.flightGap(), settings.lostKept()),
        Set.of(Topics.FIXES, Topics.AIRCRAFT_FIXES),
        Map.of("application.id", Topics.PREFIX + "tracking"));
  }
}
