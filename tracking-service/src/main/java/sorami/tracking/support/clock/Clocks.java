package sorami.tracking.support.clock;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import sorami.core.clock.ClockSteps;
import sorami.tracking.support.threads.Workers;

/** The one place that reads the wall clock, and that notices when it is set. */
public class Clocks {
  private static final long WATCH_MS = 100;

  @Produces
  @Singleton
  Clock clock() {
    return Clock.systemUTC();
  }

  void watch(
      @Observes StartupEvent event, Clock clock, Workers workers, Event<ClockStep> observers) {
    ClockSteps steps = ClockSteps.of(clock);
    workers.start(
        "clock watch",
        () -> {
          Thread.sleep(WATCH_MS);
          long stepMs = steps.takeStepMs();
          if (stepMs != 0) {
            observers.fire(new ClockStep(Duration.ofMillis(stepMs)));
          }
        });
  }
}
