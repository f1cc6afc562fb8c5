package sorami.tracking.api.stations;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.records.history.LateFixReviewer;
import sorami.tracking.registry.SetAsidePeriod;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.registry.store.SetAsidePeriodEntity;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.threads.Workers;

/** Periods in which a station is not believed. */
@Path("/api/v1/set-aside-periods")
@RolesAllowed(Role.ADMIN)
public class SetAsidePeriodsResource {
  /**
   * A period to set aside. The station may have been revoked.
   *
   * @param until by default, and at the latest, now. To stop a station, revoke it
   * @param unknown refused, since a misspelt {@code until} would set far more aside
   */
  @Schema(requiredProperties = {"station", "from"})
  public record NewSetAsidePeriod(
      @Nullable String station,
      @Nullable String from,
      @Nullable String until,
      @Nullable String reason,
      @JsonAnySetter @Schema(hidden = true) @Nullable Map<String, JsonNode> unknown) {}

  private final RegistryStore store;
  private final LateFixReviewer reviewer;
  private final Workers workers;
  private final Viewers viewers;
  private final Clock clock;

  SetAsidePeriodsResource(
      RegistryStore store,
      LateFixReviewer reviewer,
      Workers workers,
      Viewers viewers,
      Clock clock) {
    this.store = store;
    this.reviewer = reviewer;
    this.workers = workers;
    this.viewers = viewers;
    this.clock = clock;
  }

  @GET
  @Operation(summary = "List the periods that are set aside")
  public Page<SetAsidePeriod> list(@BeanParam Paging paging) {
    return paging.byKey(
        store.current().setAsidePeriods().stream(),
        period -> period.station() + " " + period.from() + period.id());
  }

  @POST
  @ResponseStatus(201)
  @Operation(summary = "Set aside all that a station sent in a period, or dated in it")
  public Uni<SetAsidePeriod> add(@Nullable NewSetAsidePeriod sent) {
    SetAsidePeriodEntity row = checked(Check.body(sent));
    Viewer viewer = viewers.current();
    return store
        .change(
            session ->
                session
                    .persist(row)
                    .chain(() -> record(session, viewer, Action.STATION_SET_ASIDE, row.value())))
        .invoke(this::reconsider);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Undo the setting aside of a period")
  public Uni<Void> undo(@PathParam("id") String id) {
    Viewer viewer = viewers.current();
    return store
        .change(
            session ->
                RegistryStore.find(session, SetAsidePeriodEntity.class, Check.id(id), row -> true)
                    .call(session::remove)
                    .chain(
                        row ->
                            record(session, viewer, Action.STATION_SET_ASIDE_UNDOING, row.value())))
        .invoke(this::reconsider)
        .replaceWithVoid();
  }

  private SetAsidePeriodEntity checked(NewSetAsidePeriod body) {
    if (body.unknown() != null && !body.unknown().isEmpty()) {
      throw ErrorCode.UNKNOWN_FIELD.refusal(
          body.unknown().keySet().iterator().next(), List.of("station", "from", "until", "reason"));
    }
    Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
    SetAsidePeriodEntity row = new SetAsidePeriodEntity();
    row.id = UUID.randomUUID();
    row.station = Check.text("station", body.station(), Check.NAME_LENGTH);
    row.since = Check.present("from", Check.time("from", body.from()).orElse(null));
    row.until = Check.time("until", body.until()).filter(now::isAfter).orElse(now);
    row.reason = Check.optionalText("reason", body.reason(), 1000);
    if (store.current().station(row.station).isEmpty()) {
      throw ErrorCode.UNKNOWN_STATION.refusal(row.station);
    }
    if (row.since.isAfter(now)) {
      throw ErrorCode.FROM_IN_FUTURE.refusal();
    }
    if (row.until.isBefore(row.since)) {
      throw ErrorCode.PERIOD_BACKWARDS.refusal();
    }
    return row;
  }

  private static Uni<SetAsidePeriod> record(
      Mutiny.Session session, Viewer viewer, Action action, SetAsidePeriod period) {
    String subject =
        "period %s of station %s, from %s until %s"
            .formatted(period.id(), period.station(), period.from(), period.until());
    String reason =
        action == Action.STATION_SET_ASIDE ? requireNonNullElse(period.reason(), "") : "";
    return Audit.record(session, viewer, action, subject, reason).replaceWith(period);
  }

  private void reconsider(SetAsidePeriod period) {
    workers.once("review of a period", () -> reviewer.reconsider(period));
  }
}
