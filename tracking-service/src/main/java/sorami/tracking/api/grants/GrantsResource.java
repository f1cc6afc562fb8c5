package sorami.tracking.api.grants;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonFormat;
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
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.GrantEntity;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;
import sorami.tracking.visibility.GrantView;

/** Grants. */
@Path("/api/v1/grants")
@RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class GrantsResource {
  /**
   * A grant to make.
   *
   * @param aircraft one ID or several; absent for all of the owner's aircraft
   * @param from by default now; an earlier time also shares the flights since then
   * @param unknown any other fields
   */
  @Schema(requiredProperties = {"toOrg", "until"})
  public record NewGrant(
      @Nullable String toOrg,
      boolean identity,
      boolean routes,
      @Nullable String from,
      @Nullable String until,
      @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
          @Nullable List<@Nullable String> aircraft,
      @JsonAnySetter @Schema(hidden = true) @Nullable Map<String, JsonNode> unknown) {}

  private final RegistryStore store;
  private final Viewers viewers;
  private final Clock clock;

  GrantsResource(RegistryStore store, Viewers viewers, Clock clock) {
    this.store = store;
    this.viewers = viewers;
    this.clock = clock;
  }

  @GET
  @Operation(
      summary = "List the grants, not yet expired, that your organisation has given or received")
  public Page<GrantView> list(@BeanParam Paging paging) {
    Viewer viewer = viewers.current();
    return paging.byKey(
        store.current().grants().stream()
            .filter(grant -> grant.until().isAfter(clock.instant()))
            .flatMap(grant -> GrantView.of(viewer, grant).stream()),
        grant -> grant.id().toString());
  }

  @POST
  @ResponseStatus(201)
  @Operation(summary = "Share identity, routes or both with another organisation for a time")
  public Uni<GrantView> give(@Nullable NewGrant body) {
    Viewer viewer = viewers.current();
    GrantEntity row = checked(Check.body(body), viewer, store.current());
    return store
        .changeWithinQuota(
            row.fromOrg,
            session ->
                session
                    .persist(row)
                    .chain(() -> Audit.record(session, viewer, Action.GRANT, describe(row))))
        .replaceWith(GrantView.of(viewer, row.value()).orElseThrow());
  }

  @DELETE
  @Path("{id}")
  @Operation(
      summary = "Revoke a grant that your organisation gave, or decline one that it received")
  public Uni<Void> revoke(@PathParam("id") String id) {
    Viewer viewer = viewers.current();
    return store.change(
        session ->
            RegistryStore.find(
                    session,
                    GrantEntity.class,
                    Check.id(id),
                    row -> row.fromOrg.equals(viewer.org()) || row.toOrg.equals(viewer.org()))
                .call(session::remove)
                .chain(
                    row ->
                        Audit.record(
                            session,
                            viewer,
                            row.fromOrg.equals(viewer.org())
                                ? Action.GRANT_REVOCATION
                                : Action.GRANT_DECLINE,
                            describe(row))));
  }

  private GrantEntity checked(NewGrant body, Viewer viewer, Registry registry) {
    Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
    GrantEntity row = new GrantEntity();
    row.id = UUID.randomUUID();
    row.fromOrg = registry.requireOwnOrganisation(viewer.org());
    row.toOrg = registry.requireOrganisation("toOrg", Check.present("toOrg", body.toOrg()));
    row.identity = body.identity();
    row.routes = body.routes();
    row.validFrom = Check.time("from", body.from()).orElse(now);
    row.validUntil = Check.present("until", Check.time("until", body.until()).orElse(null));
    if (row.toOrg.equals(row.fromOrg)) {
      throw ErrorCode.GRANT_TO_SELF.refusal();
    }
    if (!row.identity && !row.routes) {
      throw ErrorCode.GRANT_OF_NOTHING.refusal();
    }
    if (!row.validUntil.isAfter(now)) {
      throw ErrorCode.GRANT_ALREADY_OVER.refusal();
    }
    if (!row.validUntil.isAfter(row.validFrom)) {
      throw ErrorCode.GRANT_ENDS_BEFORE_START.refusal();
    }
    for (String field : requireNonNullElse(body.unknown(), Map.<String, JsonNode>of()).keySet()) {
      // Passed over like any other, a misspelt limit would share the whole fleet.
      if (body.aircraft() == null && field.toLowerCase(Locale.ROOT).contains("aircraft")) {
        throw ErrorCode.GRANT_MISSPELT_AIRCRAFT.refusal(field);
      }
    }
    if (body.aircraft() != null) {
      if (body.aircraft().isEmpty()) {
        throw ErrorCode.GRANT_OF_NO_AIRCRAFT.refusal();
      }
      Set<String> own =
          registry.claims().stream()
              .filter(aircraft -> aircraft.org().equals(viewer.org()))
              .map(aircraft -> aircraft.id().toString())
              .collect(Collectors.toSet());
      if (!own.containsAll(body.aircraft())) {
        throw Refusal.notFound();
      }
      row.aircraftIds = body.aircraft().stream().distinct().toArray(String[]::new);
    }
    return row;
  }

  private static String describe(GrantEntity row) {
    return "grant %s to %s of %s of %s, from %s until %s"
        .formatted(
            row.id,
            row.toOrg,
            row.identity && row.routes
                ? "identity and routes"
                : row.identity ? "identity" : "routes",
            row.aircraftIds == null
                ? "all aircraft"
                : "aircraft " + String.join(", ", row.aircraftIds),
            row.validFrom,
            row.validUntil);
  }
}
