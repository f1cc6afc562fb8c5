package sorami.tracking.api.organisations;

import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.api.users.OrganisationAccounts;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.records.history.Erasure;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.OrganisationEntity;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.support.threads.EventLoop;

/** Organisations. */
@Path("/api/v1/organisations")
public class OrganisationsResource {
  /** An organisation, as sent and as answered. */
  @Outbound
  @Schema(requiredProperties = {"id", "name"})
  public record OrganisationBody(@Nullable String id, @Nullable String name) {}

  private final RegistryStore store;

  private final Viewers viewers;
  private final OrganisationAccounts accounts;
  private final Clock clock;

  OrganisationsResource(
      RegistryStore store, Viewers viewers, OrganisationAccounts accounts, Clock clock) {
    this.accounts = accounts;
    this.clock = clock;
    this.viewers = viewers;
    this.store = store;
  }

  @GET
  @RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
  @Operation(summary = "List the organisations' names")
  public Page<OrganisationBody> list(@BeanParam Paging paging) {
    return paging.byKey(
        store.current().organisations().stream()
            .map(org -> new OrganisationBody(org.id(), org.name())),
        org -> requireNonNull(org.id()));
  }

  @POST
  @ResponseStatus(201)
  @RolesAllowed(Role.ADMIN)
  @Operation(summary = "Add an organisation")
  public Uni<OrganisationBody> add(@Nullable OrganisationBody sent) {
    OrganisationBody body = Check.body(sent);
    OrganisationEntity row = new OrganisationEntity();
    row.id = Check.text("id", body.id(), 63);
    row.name = Check.text("name", body.name(), Check.NAME_LENGTH);
    if (!row.id.matches("[a-z0-9][a-z0-9-]*")) {
      throw ErrorCode.BAD_ORGANISATION_ID.refusal();
    }
    if (store.current().erasedOrganisations().contains(row.id)) {
      throw ErrorCode.ORGANISATION_ERASED.refusal(row.id);
    }
    Viewer viewer = viewers.current();
    return store
        .change(
            session ->
                session
                    .find(OrganisationEntity.class, row.id)
                    .onItem()
                    .ifNotNull()
                    .failWith(ErrorCode.ORGANISATION_EXISTS.refusal(row.id))
                    .chain(() -> session.persist(row))
                    .chain(
                        () -> Audit.record(session, viewer, Action.ORGANISATION_CREATION, row.id)))
        .replaceWith(new OrganisationBody(row.id, row.name));
  }

  @DELETE
  @Path("{id}")
  @RolesAllowed(Role.ADMIN)
  @Operation(
      summary = "Erase an organisation for good, with its accounts, aircraft, flights and alerts")
  public Uni<Void> erase(@PathParam("id") String id) {
    Viewer viewer = viewers.current();
    if (store.current().organisations().stream().noneMatch(org -> org.id().equals(id))) {
      throw Refusal.notFound();
    }
    if (id.equals(viewer.org()) || id.equals(Audit.PLATFORM)) {
      throw ErrorCode.ORGANISATION_NEEDED.refusal();
    }
    return EventLoop.offloadRun(() -> accounts.remove(id, viewer))
        .chain(
            () ->
                store.change(
                    session ->
                        RegistryStore.find(session, OrganisationEntity.class, id, row -> true)
                            .chain(() -> Erasure.erase(session, id, clock.instant()))
                            .chain(
                                () ->
                                    Audit.record(
                                        session, viewer, Action.ORGANISATION_ERASURE, id))));
  }
}
