package sorami.tracking.api.stations;

import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.SensorIds;
import sorami.core.geo.LatLon;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;

/**
 * The places of a station's sensors. A sensor's own word counts for nothing until an admin confirms
 * it.
 */
@Path("/api/v1/stations/{id}/sensors/{sensor}")
@RolesAllowed(Role.ADMIN)
public class SensorsResource {
  private static final int MOST_SENSORS = 200;

  /** Given in full, so that what is confirmed is what the admin saw. */
  @Schema(requiredProperties = {"lat", "lon"})
  public record SensorConfirmation(@Nullable Double lat, @Nullable Double lon) {}

  private final RegistryStore store;
  private final Viewers viewers;

  SensorsResource(RegistryStore store, Viewers viewers) {
    this.store = store;
    this.viewers = viewers;
  }

  @PUT
  @Operation(summary = "Confirm where one of a station's sensors is, for range checks")
  public Uni<Void> confirm(
      @PathParam("id") String id,
      @PathParam("sensor") String sensor,
      @Nullable SensorConfirmation sent) {
    SensorConfirmation body = Check.body(sent);
    LatLon at = Check.point(body.lat(), body.lon());
    return change(
        id,
        sensor,
        "at " + at.lat() + "," + at.lon(),
        places -> {
          places.put(sensor, at);
          if (places.size() > MOST_SENSORS) {
            throw ErrorCode.LIST_TOO_LONG.refusal("sensors", MOST_SENSORS);
          }
        });
  }

  @DELETE
  @Operation(summary = "Withdraw the confirmation of a sensor's place")
  public Uni<Void> withdraw(@PathParam("id") String id, @PathParam("sensor") String sensor) {
    return change(
        id,
        sensor,
        "at no confirmed place",
        places -> {
          if (places.remove(sensor) == null) {
            throw Refusal.notFound();
          }
        });
  }

  private Uni<Void> change(
      String id, String sensor, String where, Consumer<Map<String, LatLon>> change) {
    if (!SensorIds.isValid(sensor)) {
      throw Refusal.notFound();
    }
    Viewer viewer = viewers.current();
    return store.change(
        session ->
            StationsResource.findActive(session, id)
                .chain(
                    row -> {
                      Map<String, LatLon> places = row.sensors();
                      change.accept(places);
                      row.keepSensors(places);
                      return Audit.record(
                          session,
                          viewer,
                          Action.STATION_CHANGE,
                          "station " + id + " has its sensor " + sensor + " " + where);
                    }));
  }
}
