package sorami.tracking.operations.health;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import sorami.tracking.registry.store.RegistryStore;

/**
 * Says whether the database answers. The check itself stays up: the live map and alerts need no
 * database, and a replica that is not ready is sent no viewers.
 */
@Readiness
@Singleton
class DatabaseHealth implements HealthCheck {

  private final RegistryStore store;

  DatabaseHealth(RegistryStore store) {
    this.store = store;
  }

  @Override
  public HealthCheckResponse call() {
    return HealthCheckResponse.named("Database")
        .up()
        .withData("reachable", store.isDatabaseReachable())
        .build();
  }
}
