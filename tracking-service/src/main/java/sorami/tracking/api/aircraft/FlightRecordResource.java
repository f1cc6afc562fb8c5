package sorami.tracking.api.aircraft;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Papers;
import sorami.tracking.api.http.Reading;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.files.exports.Csv;
import sorami.tracking.files.paper.Words;
import sorami.tracking.files.reports.FlightRecordPaper;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.records.flightlog.LogBook;
import sorami.tracking.records.flightlog.LogEntry;
import sorami.tracking.records.flightlog.LogKeeper;
import sorami.tracking.records.flightlog.LogTables;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.visibility.FlightRecordGate;
import sorami.tracking.visibility.FlightRecordView;
import sorami.tracking.visibility.Gates;

/** An aircraft's flight record: form 1 of the flight log that Japanese law asks for. */
@Path("/api/v1/aircraft/{id}/log")
@RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class FlightRecordResource {
  /**
   * It replaces what was there. The aircraft had flown {@code totalMinutes} by {@code totalAt}, or
   * with none before its first flight here.
   */
  @Schema(requiredProperties = {"totalMinutes"})
  public record NewLogBook(
      @Nullable Double totalMinutes,
      @Nullable String totalAt,
      @Nullable String model,
      @Nullable String maker,
      @Nullable String typeCertificate,
      @Nullable String airworthiness) {}

  private static final int MOST_ADDED = 10_000;

  private final Pool pool;
  private final LogKeeper keeper;
  private final AlertLog alerts;
  private final Gates gates;
  private final Viewers viewers;
  private final Clock clock;

  FlightRecordResource(
      Pool pool, LogKeeper keeper, AlertLog alerts, Gates gates, Viewers viewers, Clock clock) {
    this.pool = pool;
    this.keeper = keeper;
    this.alerts = alerts;
    this.gates = gates;
    this.viewers = viewers;
    this.clock = clock;
  }

  @GET
  @Operation(
      summary =
          "Read the flight record of one of your aircraft, or get it as a workbook or a page to print")
  @APIResponse(
      responseCode = "200",
      description = "The record, or the file that format asks for",
      content =
          @Content(
              mediaType = "application/json",
              schema = @Schema(implementation = FlightRecordView.class)))
  public Response read(
      @PathParam("id") String id,
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to,
      @QueryParam("format") @Nullable String format,
      @BeanParam Reading reading) {
    FlightRecordGate gate = gate(id);
    Papers.Format wanted = Papers.Format.of(format, Papers.Format.JSON);
    Period period = Period.of(from, to);
    keeper.catchUp(gate.aircraft());
    FlightRecordView record = view(gate, period);
    if (wanted == Papers.Format.JSON) {
      return Response.ok(record, MediaType.APPLICATION_JSON).build();
    }
    Words words = reading.words();
    Audit.record(
        new Sql(pool),
        viewers.current(),
        Action.EXPORT,
        "flight record, aircraft " + record.aircraft() + " as " + Check.label(wanted),
        "");
    return Papers.answer(
        FlightRecordPaper.of(
            record, from == null ? null : period.from(), to == null ? null : period.to(), words),
        wanted,
        words,
        "flight-record-" + record.aircraft());
  }

  @PUT
  @Operation(
      summary =
          "Give the total flight time that the record starts from, and the aircraft's particulars")
  public FlightRecordView describe(@PathParam("id") String id, @Nullable NewLogBook sent) {
    FlightRecordGate gate = gate(id);
    NewLogBook body = Check.body(sent);
    double minutes = Check.number("totalMinutes", body.totalMinutes(), 0, 10_000_000);
    LogBook book =
        new LogBook(
            Check.wholeNumber("totalMinutes", Csv.decimal(minutes), 0, 10_000_000),
            Check.time("totalAt", body.totalAt()).orElse(null),
            Check.optionalText("model", body.model(), Check.NAME_LENGTH),
            Check.optionalText("maker", body.maker(), Check.NAME_LENGTH),
            Check.optionalText("typeCertificate", body.typeCertificate(), Check.NAME_LENGTH),
            Check.optionalText("airworthiness", body.airworthiness(), Check.NAME_LENGTH));
    keeper.catchUp(gate.aircraft());
    change(
        gate,
        "",
        tables -> {
          long flown = gate.minutesBefore(book, tables.entries());
          if (book.totalMinutes() < flown
              || (book.totalAt() != null
                  && book.totalAt().isAfter(clock.instant().plusSeconds(60)))) {
            throw ErrorCode.BAD_STARTING_TOTAL.refusal(flown);
          }
          tables.save(book);
          return book;
        });
    return view(gate, Period.of(null, null));
  }

  @POST
  @ResponseStatus(201)
  @Operation(summary = "Add a flight that was not heard")
  public FlightRecordView.RecordedFlight add(
      @PathParam("id") String id, @Nullable RecordChange sent) {
    FlightRecordGate gate = gate(id);
    LogEntry blank = new LogEntry(UUID.randomUUID(), null, null, false, null);
    return line(
        gate,
        change(
            gate,
            "; entry " + blank.id() + " added",
            tables -> save(gate, tables, Check.body(sent).appliedTo(blank, clock.instant()))));
  }

  @PATCH
  @Path("{entry}")
  @Operation(summary = "Complete or correct one flight of the record")
  public FlightRecordView.RecordedFlight correct(
      @PathParam("id") String id, @PathParam("entry") String entry, @Nullable RecordChange sent) {
    FlightRecordGate gate = gate(id);
    return line(
        gate,
        change(
            gate,
            "; entry " + Check.id(entry),
            tables ->
                save(
                    gate,
                    tables,
                    Check.body(sent).appliedTo(find(gate, tables, entry), clock.instant()))));
  }

  @DELETE
  @Path("{entry}")
  @Operation(
      summary = "Remove a flight that you added; one that was heard goes back to how it was heard")
  public void remove(@PathParam("id") String id, @PathParam("entry") String entry) {
    FlightRecordGate gate = gate(id);
    change(
        gate,
        "; entry " + Check.id(entry) + " removed",
        tables -> {
          LogEntry old = find(gate, tables, entry);
          if (old.heard() == null) {
            tables.remove(old);
          } else {
            tables.save(new LogEntry(old.id(), old.heard(), null, false, null));
          }
          return old;
        });
  }

  private static LogEntry find(FlightRecordGate gate, LogTables tables, String id) {
    return gate.own(tables.entries()).stream()
        .filter(entry -> entry.id().equals(Check.id(id)))
        .findFirst()
        .orElseThrow(Refusal::notFound);
  }

  /** No minute may count twice. */
  private static LogEntry save(FlightRecordGate gate, LogTables tables, LogEntry entry) {
    List<LogEntry> others =
        gate.own(tables.entries()).stream()
            .filter(other -> !other.id().equals(entry.id()))
            .toList();
    for (LogEntry other : others) {
      if (entry.given() != null
          && !entry.omitted()
          && !other.omitted()
          && other.period().overlaps(entry.period())
          && !other.isPartOf(entry)
          && others.stream().noneMatch(other::isPartOf)) {
        throw ErrorCode.FLIGHTS_OVERLAP.refusal();
      }
    }
    if (entry.heard() == null
        && others.stream().filter(other -> other.heard() == null).count() >= MOST_ADDED) {
      throw ErrorCode.TOO_MANY_ENTRIES.refusal("log", MOST_ADDED);
    }
    tables.save(entry);
    return entry;
  }

  private <T> T change(FlightRecordGate gate, String what, Function<LogTables, T> work) {
    Viewer viewer = viewers.current();
    UUID aircraft = gate.aircraft().id();
    return LogTables.locked(
        pool,
        aircraft,
        tables -> {
          T result = work.apply(tables);
          Audit.record(
              tables.sql(), viewer, Action.FLIGHT_RECORD_CHANGE, "aircraft " + aircraft + what, "");
          return result;
        });
  }

  private FlightRecordView.RecordedFlight line(FlightRecordGate gate, LogEntry entry) {
    return view(gate, entry.period()).items().stream()
        .filter(line -> line.id().equals(entry.id()))
        .findFirst()
        .orElseThrow(ErrorCode.CONCURRENT_CHANGE::refusal);
  }

  private FlightRecordView view(FlightRecordGate gate, Period period) {
    LogTables tables = new LogTables(new Sql(pool), gate.aircraft().id());
    return gate.view(tables.book(), tables.entries(), period, alerts);
  }

  private FlightRecordGate gate(String id) {
    return gates.open(viewers.current()).flightRecord(Check.id(id)).orElseThrow(Refusal::notFound);
  }
}
