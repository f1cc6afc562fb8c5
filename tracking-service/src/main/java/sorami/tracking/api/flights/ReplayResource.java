package sorami.tracking.api.flights;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Period;
import sorami.tracking.visibility.FlightGate;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.ReplayView;
import sorami.tracking.visibility.VisibleFlight;

/** History by area. */
@Path("/api/v1/replay")
@RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class ReplayResource {
  private static final int MOST_FIXES = 300_000;

  private static final int MOST_NAMED = 50;

  private final Gates gates;
  private final Viewers viewers;
  private final FlightHistory history;
  private final Mutiny.SessionFactory sessions;

  ReplayResource(
      Gates gates, Viewers viewers, FlightHistory history, Mutiny.SessionFactory sessions) {
    this.sessions = sessions;
    this.gates = gates;
    this.viewers = viewers;
    this.history = history;
  }

  @GET
  @Operation(
      summary =
          "Get every flight that you may see in an area and period, with its fixes; this is audited")
  public Page<ReplayView> replay(
      @Parameter(required = true) @QueryParam("from") @Nullable String from,
      @Parameter(required = true) @QueryParam("to") @Nullable String to,
      @QueryParam("bbox") @Nullable String bbox,
      @QueryParam("flight") @Nullable String flight) {
    Period period = Period.of(Check.present("from", from), Check.present("to", to));
    Box box = Box.parse(bbox);
    // The area is left out, since it would tell an admin where an operator flies.
    String subject = "from %s until %s".formatted(period.from(), period.to());
    List<ReplayView> flights;
    try {
      FlightGate gate = gates.open(viewers.current()).flights(history);
      flights =
          read(
              flight == null
                  ? gate.during(period, box)
                  : Stream.of(gate.open(flight).orElseThrow(Refusal::notFound)),
              period,
              box);
    } catch (Refusal refusal) {
      String asked = flight == null ? "" : ", flight " + Audit.pseudonym(flight);
      record(Action.REPLAY_REFUSAL, subject + asked + ": " + refusal.code().label());
      throw refusal;
    }
    record(
        Action.REPLAY,
        "%s, flights (%d): %s"
            .formatted(
                subject,
                flights.size(),
                flights.stream()
                    .limit(MOST_NAMED)
                    .map(one -> one.flight().id())
                    .collect(Collectors.joining(" "))));
    return Page.whole(flights);
  }

  private static List<ReplayView> read(Stream<VisibleFlight> visible, Period period, Box box) {
    List<ReplayView> flights = new ArrayList<>();
    AtomicInteger room = new AtomicInteger(MOST_FIXES);
    visible
        .map(flight -> flight.replay(period, box, room.get() + 1))
        .filter(flight -> !flight.fixes().isEmpty())
        .forEach(
            flight -> {
              if (room.addAndGet(-flight.fixes().size()) < 0) {
                throw ErrorCode.TOO_MANY_FIXES.refusal(MOST_FIXES);
              }
              flights.add(flight);
            });
    flights.sort(Comparator.comparing(ReplayView::flight, FlightGate.NEWEST_FIRST));
    return flights;
  }

  private void record(Action action, String subject) {
    Audit.recordAlone(sessions, viewers.current(), action, subject);
  }
}
