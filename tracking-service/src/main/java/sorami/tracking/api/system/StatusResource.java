package sorami.tracking.api.system;

import io.smallrye.common.annotation.NonBlocking;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.List;
import java.util.OptionalLong;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.operations.health.Notice;
import sorami.tracking.operations.health.SystemMonitor;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.tracks.heartbeats.StationMonitor;

/** The platform's own state. */
@Path("/api/v1/status")
public class StatusResource {
  /**
   * What a client should know of the server.
   *
   * @param clockErrorMs how far its clock is ahead of GNSS time; absent unless that is too far
   * @param suppliedAccounts enrolment needs a station's Kafka user name and password
   * @param notices what is wrong with the platform, as far as it affects the viewer
   */
  @Outbound
  public record Status(
      @Nullable Long clockErrorMs, boolean suppliedAccounts, List<String> notices) {}

  private final StationMonitor stations;
  private final Configuration config;
  private final Clock clock;
  private final SystemMonitor system;
  private final Viewers viewers;

  StatusResource(
      StationMonitor stations,
      Configuration config,
      Clock clock,
      SystemMonitor system,
      Viewers viewers) {
    this.system = system;
    this.viewers = viewers;
    this.stations = stations;
    this.config = config;
    this.clock = clock;
  }

  @GET
  @NonBlocking
  @RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
  @Operation(
      summary = "What is wrong with the platform or its clock, and how stations get their accounts")
  public Status status() {
    OptionalLong errorMs = stations.clockErrorMs(clock.instant());
    return new Status(
        errorMs.isPresent() ? errorMs.getAsLong() : null,
        config.stations().suppliedAccounts(),
        Notice.of(system.report(), viewers.current().isAdmin()).stream()
            .map(Check::label)
            .toList());
  }
}
