package sorami.tracking.tracks.stream;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;
import sorami.core.streams.StreamPlan;
import sorami.core.wire.Topics;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.tracks.alertrules.AlertLimits;
import sorami.tracking.tracks.picture.LivePicture;

/** Has fusion and the alert rules run. */
class TrackingStream {
  @Produces
  @Singleton
  StreamPlan plan(Environment environment, LivePicture picture, Configuration config) {
    return new StreamPlan(
        TrackingTopology.build(
            environment, AlertLimits.of(config), config.flightGap(), config.lostKept()),
        Set.of(Topics.FIXES, Topics.AIRCRAFT_FIXES),
        topic ->
            topic.equals(Topics.AIRCRAFT_FIXES)
                || topic.equals(Topics.ALERTS)
                || (topic.equals(Topics.TRACKS) && !picture.fusesAll()),
        Map.of("application.id", Topics.TRACKING_GROUP));
  }
}
