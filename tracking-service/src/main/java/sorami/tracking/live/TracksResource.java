package sorami.tracking.live;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.Comparator;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import sorami.tracking.access.Role;
import sorami.tracking.access.Viewers;
import sorami.tracking.geo.Box;
import sorami.tracking.http.Page;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.TrackGate;
import sorami.tracking.visibility.TrackView;

/** The live picture at one moment. */
@Path("/api/v1/tracks")
@RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class TracksResource {
  private final Picture picture;
  private final Gates gates;
  private final Viewers viewers;

  TracksResource(Picture picture, Gates gates, Viewers viewers) {
    this.picture = picture;
    this.gates = gates;
    this.viewers = viewers;
  }

  @GET
  @Operation(summary = "List the tracks that you may see, all in one page")
  public Page<TrackView> list(@QueryParam("bbox") @Nullable String bbox) {
    Box box = Box.parse(bbox);
    TrackGate gate = gates.open(viewers.current()).tracks(picture.tracks());
    return Page.whole(
        picture.tracks().stream()
            .flatMap(track -> gate.view(track).stream())
            .filter(view -> box.contains(view.lat(), view.lon()))
            .sorted(Comparator.comparing(TrackView::id))
            .toList());
  }
}
