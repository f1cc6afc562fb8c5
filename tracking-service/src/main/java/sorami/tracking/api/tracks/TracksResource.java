package sorami.tracking.api.tracks;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.input.Period;
import sorami.tracking.tracks.picture.LivePicture;
import sorami.tracking.tracks.picture.RecentAlerts;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.ReplayView;
import sorami.tracking.visibility.RouteView;
import sorami.tracking.visibility.TrackGate;
import sorami.tracking.visibility.TrackView;

/** The live picture at one moment. */
@Path("/api/v1/tracks")
@RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class TracksResource {
  private final LivePicture picture;
  private final Gates gates;
  private final Viewers viewers;

  private final RecentAlerts alerts;
  private final FlightHistory history;
  private final Clock clock;

  TracksResource(
      LivePicture picture,
      RecentAlerts alerts,
      FlightHistory history,
      Clock clock,
      Gates gates,
      Viewers viewers) {
    this.picture = picture;
    this.alerts = alerts;
    this.history = history;
    this.clock = clock;
    this.gates = gates;
    this.viewers = viewers;
  }

  @GET
  @Operation(summary = "List the tracks that you may see, all in one page")
  public Page<TrackView> list(@QueryParam("bbox") @Nullable String bbox) {
    Box box = Box.parse(bbox);
    TrackGate gate = gates.open(viewers.current()).tracks(picture.tracks(), alerts.all());
    return Page.whole(
        picture.tracks().stream()
            .flatMap(track -> gate.view(track).stream())
            .filter(view -> box.contains(view.lat(), view.lon()))
            .sorted(Comparator.comparing(TrackView::id))
            .toList());
  }

  @GET
  @Path("{id}/route")
  @Operation(summary = "Read a track's planned route, if you may see its routes")
  public RouteView route(@PathParam("id") String id) {
    return gates
        .open(viewers.current())
        .tracks(List.of(), List.of())
        .route(id, picture.tracks())
        .orElseThrow(Refusal::notFound);
  }

  @GET
  @Path("{id}/trail")
  @Operation(summary = "Get a track's last ten minutes, if you may see its history")
  public ReplayView trail(@PathParam("id") String id) {
    Period period = new Period(clock.instant().minus(Duration.ofMinutes(10)), clock.instant());
    return gates
        .open(viewers.current())
        .flights(history)
        .ofTrack(id, picture.tracks())
        .orElseThrow(Refusal::notFound)
        .replay(period, Box.WORLD, 10_000);
  }
}
