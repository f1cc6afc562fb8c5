package sorami.tracking.api.flights;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Listing;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.http.Papers;
import sorami.tracking.api.http.Reading;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.files.exports.ExportFormat;
import sorami.tracking.files.paper.Paper;
import sorami.tracking.files.paper.Words;
import sorami.tracking.files.reports.FlightTables;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.records.stations.StationWatches;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.Circle;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.input.TimeCursor;
import sorami.tracking.support.input.Typed;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.visibility.FixView;
import sorami.tracking.visibility.FlightGate;
import sorami.tracking.visibility.FlightView;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.Gates;
import sorami.tracking.visibility.Listening;
import sorami.tracking.visibility.VisibleFlight;

/** Flights and their fixes. */
@Path("/api/v1/flights")
@RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class FlightsResource {
  /** The shape of a page of fixes, for the OpenAPI document. */
  @Outbound
  record FixPage(List<FixView> items, @Nullable String next) {}

  /** A page of flights. With {@code near}, it says whether stations were listening there. */
  @Outbound
  @Schema(name = "PageFlightView")
  public record FlightPage(
      List<FlightView> items, @Nullable String next, @Nullable Listening listening)
      implements Listing<FlightView> {}

  /** Fixes may share a time, so a place among them is a time and how many at it are past. */
  private record FixCursor(Instant time, int past) {
    static FixCursor parse(String text) {
      String[] parts = text.split(" ", 2);
      return new FixCursor(
          Check.time("cursor", parts[0]).orElseThrow(),
          Check.wholeNumber("cursor", parts[1], 0, 1_000_000));
    }

    String after(List<FixView> page) {
      Instant last = page.get(page.size() - 1).time();
      return last
          + " "
          + (page.stream().filter(fix -> fix.time().equals(last)).count()
              + (last.equals(time) ? past : 0));
    }
  }

  private final Gates gates;
  private final Viewers viewers;
  private final FlightHistory history;
  private final StationWatches watches;

  private final Mutiny.SessionFactory sessions;

  FlightsResource(
      Gates gates,
      Viewers viewers,
      FlightHistory history,
      StationWatches watches,
      Mutiny.SessionFactory sessions) {
    this.watches = watches;
    this.sessions = sessions;
    this.gates = gates;
    this.viewers = viewers;
    this.history = history;
  }

  @GET
  @Operation(summary = "List the flights that you may see, the newest first")
  public FlightPage list(
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to,
      @QueryParam("transmitter") @Nullable String transmitter,
      @QueryParam("aircraft") @Nullable String aircraft,
      @QueryParam("bbox") @Nullable String bbox,
      @QueryParam("near") @Nullable String near,
      @QueryParam("radiusM") @Nullable String radiusM,
      @QueryParam("label") @Nullable String label,
      @BeanParam Paging paging) {
    String radio = transmitter == null ? null : Check.transmitter("transmitter", transmitter);
    Predicate<Aircraft> among =
        known ->
            (radio == null || known.transmitters().contains(radio))
                && (aircraft == null || known.id().toString().equals(aircraft));
    FlightGate.Query query =
        new FlightGate.Query(
            Period.of(from, to),
            Box.parse(bbox),
            radio == null && aircraft == null ? null : among,
            Circle.parse(near, radiusM).orElse(null),
            Typed.label(label),
            paging.after(TimeCursor::parse).orElse(null));
    Gate gate = gates.open(viewers.current());
    Page<FlightView> page =
        paging.page(
            gate.flights(history).list(query, paging.limit() + 1),
            shown ->
                new TimeCursor(
                        shown.get(shown.size() - 1).start(), shown.get(shown.size() - 1).id())
                    .toString());
    Circle circle = query.near();
    return new FlightPage(
        page.items(),
        page.next(),
        circle == null
            ? null
            : Listening.of(gate, watches.during(query.period()), circle.centre(), query.period()));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read one flight")
  public FlightView read(@PathParam("id") String id) {
    FlightGate gate = gate();
    return gate.withPilot(gate.open(id).orElseThrow(Refusal::notFound));
  }

  @GET
  @Path("{id}/fixes")
  @Operation(summary = "List a flight's fixes, or download them in the format given")
  @APIResponse(
      responseCode = "200",
      description = "A page of fixes, or the file that format asks for",
      content =
          @Content(
              mediaType = "application/json",
              schema = @Schema(implementation = FixPage.class)))
  public Response fixes(
      @PathParam("id") String id,
      @QueryParam("format") @Nullable String format,
      @BeanParam Reading reading,
      @BeanParam Paging paging) {
    VisibleFlight flight = gate().open(id).orElseThrow(Refusal::notFound);
    if ("xlsx".equals(format)) {
      return workbook(flight, reading.words());
    }
    if (format != null && !format.equals("json")) {
      return download(
          flight, Check.choice("format", format, ExportFormat.class), reading.words().zone());
    }
    FixCursor cursor =
        paging.after(FixCursor::parse).orElse(new FixCursor(flight.view().start(), 0));
    List<FixView> fixes =
        flight.fixes(cursor.time()).skip(cursor.past()).limit(paging.limit() + 1L).toList();
    return Response.ok(paging.page(fixes, cursor::after), MediaType.APPLICATION_JSON).build();
  }

  private Response download(VisibleFlight flight, ExportFormat format, ZoneId zone) {
    StreamingOutput body = out -> format.export().write(flight, zone, out);
    record(flight, Check.label(format));
    return Papers.file(
        body, format.mediaType(), "flight-" + flight.view().id() + "." + Check.label(format));
  }

  private Response workbook(VisibleFlight flight, Words words) {
    List<FixView> fixes = flight.fixes(flight.view().start()).limit(Paging.MOST_ROWS + 1).toList();
    if (fixes.size() > Paging.MOST_ROWS) {
      throw ErrorCode.TOO_MANY_ROWS.refusal(Paging.MOST_ROWS);
    }
    record(flight, "xlsx");
    return Papers.answer(
        Paper.of(words.text("fixes"), FlightTables.fixes(words, flight.view(), fixes)),
        Papers.Format.XLSX,
        words,
        "flight-" + flight.view().id());
  }

  private void record(VisibleFlight flight, String format) {
    Audit.recordAlone(
        sessions,
        viewers.current(),
        Action.EXPORT,
        "flight " + flight.view().id() + " as " + format);
  }

  private FlightGate gate() {
    return gates.open(viewers.current()).flights(history);
  }
}
