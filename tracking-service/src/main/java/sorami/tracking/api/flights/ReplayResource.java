package sorami.tracking.api.flights;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Period;
import sorami.tracking.visibility.FlightGate;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.ReplayView;

/** History by area. */
@Path("/api/v1/replay")
@RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class ReplayResource {
  private static final int MOST_FIXES = 300_000;

  private final Gates gates;
  private final Viewers viewers;
  private final FlightHistory history;

  ReplayResource(Gates gates, Viewers viewers, FlightHistory history) {
    this.gates = gates;
    this.viewers = viewers;
    this.history = history;
  }

  @GET
  @Operation(summary = "Get every flight that you may see in an area and period, with its fixes")
  public Page<ReplayView> replay(
      @Parameter(required = true) @QueryParam("from") @Nullable String from,
      @Parameter(required = true) @QueryParam("to") @Nullable String to,
      @QueryParam("bbox") @Nullable String bbox) {
    Period period = Period.of(Check.present("from", from), Check.present("to", to));
    List<ReplayView> flights = new ArrayList<>();
    AtomicInteger room = new AtomicInteger(MOST_FIXES);
    gates
        .open(viewers.current())
        .flights(history)
        .during(period, Box.parse(bbox))
        .map(flight -> flight.replay(period, Box.parse(bbox), room.get() + 1))
        .filter(flight -> !flight.fixes().isEmpty())
        .forEach(
            flight -> {
              if (room.addAndGet(-flight.fixes().size()) < 0) {
                throw ErrorCode.TOO_MANY_FIXES.refusal(MOST_FIXES);
              }
              flights.add(flight);
            });
    flights.sort(Comparator.comparing(ReplayView::flight, FlightGate.NEWEST_FIRST));
    return Page.whole(flights);
  }
}
