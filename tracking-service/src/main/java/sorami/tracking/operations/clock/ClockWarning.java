package sorami.tracking.operations.clock;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import sorami.tracking.support.threads.Workers;
import sorami.tracking.tracks.heartbeats.StationMonitor;

/**
 * Says in the log, a metric and the readiness check that the server's clock is wrong. It stays
 * ready.
 */
@Readiness
@Singleton
class ClockWarning implements HealthCheck {
  private static final Logger LOG = Logger.getLogger(ClockWarning.class);

  private final StationMonitor stations;
  private final Clock clock;
  private boolean warned;

  ClockWarning(StationMonitor stations, Clock clock, MeterRegistry meters) {
    this.stations = stations;
    this.clock = clock;
    meters.gauge(
        "sorami.clock.error.seconds",
        stations,
        all -> all.clockErrorMs(clock.instant()).orElse(0) / 1000.0);
  }

  void start(@Observes StartupEvent event, Workers workers) {
    workers.start("clock check", this::watch);
  }

  @Override
  public HealthCheckResponse call() {
    HealthCheckResponseBuilder response = HealthCheckResponse.named("Clock").up();
    warning().ifPresent(text -> response.withData("warning", text));
    return response.build();
  }

  private void watch() throws InterruptedException {
    Thread.sleep(2000);
    Optional<String> warning = warning();
    if (warning.isPresent() != warned) {
      warning.ifPresentOrElse(
          LOG::warn, () -> LOG.info("The stations no longer dispute the clock."));
    }
    warned = warning.isPresent();
  }

  private Optional<String> warning() {
    return stations.clockErrorMs(clock.instant()).stream()
        .mapToObj(
            ms ->
                String.format(
                    Locale.ROOT,
                    "The server's clock is %.0f s %s the GNSS time that its stations hear. Set it, or aircraft may be missing from the map.",
                    Math.abs(ms / 1000.0),
                    ms > 0 ? "ahead of" : "behind"))
        .findFirst();
  }
}
