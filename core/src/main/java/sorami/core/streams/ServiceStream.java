package sorami.core.streams;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/**
 * Runs the {@link StreamPlan} that a service produces for as long as the service lives. The service
 * is ready while the stream runs and the broker answers.
 */
@Readiness
@Singleton
class ServiceStream implements HealthCheck {
  private final StreamRunner runner;

  ServiceStream(
      StreamPlan plan,
      @Identifier("default-kafka-broker") Map<String, Object> connection,
      @ConfigProperty(
              name = "kafka-streams.state.dir",
              defaultValue = "${java.io.tmpdir}/kafka-streams")
          String stateDir,
      MeterRegistry meters) {
    runner = new StreamRunner(plan, connection, stateDir, meters);
  }

  void start(@Observes StartupEvent event) {
    runner.start();
  }

  void stop(@Observes ShutdownEvent event) {
    runner.close();
  }

  @Override
  public HealthCheckResponse call() {
    return HealthCheckResponse.named("Stream").status(runner.isReady()).build();
  }

  @Produces
  @Liveness
  @Singleton
  HealthCheck liveness() {
    return () -> HealthCheckResponse.named("Stream runner").status(runner.isAlive()).build();
  }
}
