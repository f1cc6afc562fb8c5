package sorami.tracking.api.live;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import sorami.core.proto.Alert;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.accounts.Login;
import sorami.tracking.registry.accounts.Logins;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.picture.LivePicture;
import sorami.tracking.tracks.picture.RecentAlerts;
import sorami.tracking.visibility.Beats;
import sorami.tracking.visibility.Census;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.Gates;

/** The running service's source, and the feed that it drives. */
@Singleton
class ReplicaFeedSource implements FeedSource {
  private final LivePicture picture;
  private final RecentAlerts alerts;
  private final Beats beats;
  private final Gates gates;
  private final Logins logins;

  ReplicaFeedSource(
      LivePicture picture, RecentAlerts alerts, Beats beats, Gates gates, Logins logins) {
    this.beats = beats;
    this.picture = picture;
    this.alerts = alerts;
    this.gates = gates;
    this.logins = logins;
  }

  @Produces
  @Singleton
  LiveFeed feed(Configuration config, Clock clock, MeterRegistry meters) {
    return new LiveFeed(this, config.limits().connections(), clock, meters);
  }

  void start(@Observes StartupEvent event, Workers workers, LiveFeed feed) {
    workers.start("live feed", feed::dispatch);
  }

  @Override
  public Collection<TrackState> tracks() {
    return picture.tracks();
  }

  @Override
  public Optional<TrackState> track(String subject) {
    return picture.track(subject);
  }

  @Override
  public List<String> takeChanged(Duration wait) throws InterruptedException {
    return picture.takeChanged(wait);
  }

  @Override
  public Collection<Alert> alerts() {
    return alerts.all();
  }

  @Override
  public Census.Beat beat() {
    return beats.current();
  }

  @Override
  public Gate gate(Viewer viewer) {
    return gates.open(viewer);
  }

  @Override
  public boolean isValid(Login login) {
    return logins.isValid(login);
  }
}
