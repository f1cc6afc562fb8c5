package sorami.tracking.api.tracks;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.support.geo.Box;
import sorami.tracking.visibility.Beats;
import sorami.tracking.visibility.CellView;
import sorami.tracking.visibility.Gates;

/** The traffic that an operator is not shown as tracks. */
@Path("/api/v1/traffic")
@RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class TrafficResource {
  private final Beats beats;
  private final Gates gates;
  private final Viewers viewers;

  TrafficResource(Beats beats, Gates gates, Viewers viewers) {
    this.beats = beats;
    this.gates = gates;
    this.viewers = viewers;
  }

  @GET
  @Operation(
      summary = "Count others' drones around your sites and aircraft by 1 km cell, all in one page")
  public Page<CellView> list(@QueryParam("bbox") @Nullable String bbox) {
    Box box = Box.parse(bbox);
    return Page.whole(
        gates.open(viewers.current()).cells(beats.current()).stream()
            .filter(cell -> cell.touches(box))
            .toList());
  }
}
