package sorami.tracking.api.webhooks;

import static java.util.Objects.requireNonNullElse;

import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.UriInfo;
import java.net.URI;
import java.time.Clock;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.files.paper.Words;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.Webhook;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.registry.store.WebhookEntity;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;

/** Webhooks. */
@Path("/api/v1/webhooks")
@RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class WebhooksResource {
  /**
   * A webhook to add.
   *
   * @param url for mail, the address
   * @param format {@code json}, which is the default, {@code slack}, {@code teams} or {@code mail}
   * @param language of a message for people: {@code ja}, which is the default, or {@code en}
   */
  @Schema(requiredProperties = {"url"})
  public record NewWebhook(
      @Nullable String url, @Nullable String format, @Nullable String language) {}

  /**
   * A webhook.
   *
   * @param lastOutcome {@code delivered}, {@code failed} or {@code withheld}; it would tell an
   *     admin when others have alerts
   * @param secret shown only when it is made
   */
  @Outbound
  public record WebhookView(
      UUID id,
      String org,
      URI url,
      String format,
      String language,
      String user,
      boolean allowed,
      @Nullable String lastOutcome,
      @Nullable String secret) {}

  private final RegistryStore store;
  private final Viewers viewers;
  private final DeliveryQueue deliveries;
  private final Signatures signatures;
  private final Mailer mailer;
  private final Clock clock;

  WebhooksResource(
      RegistryStore store,
      Viewers viewers,
      DeliveryQueue deliveries,
      Signatures signatures,
      Mailer mailer,
      Clock clock) {
    this.mailer = mailer;
    this.store = store;
    this.viewers = viewers;
    this.deliveries = deliveries;
    this.signatures = signatures;
    this.clock = clock;
  }

  @GET
  @Operation(summary = "List your organisation's webhooks; for an admin, everyone's")
  public Page<WebhookView> list(@BeanParam Paging paging) {
    Viewer viewer = viewers.current();
    Map<UUID, String> outcomes = deliveries.lastOutcomes();
    return paging.byKey(
        store.current().webhooks().stream()
            .filter(hook -> viewer.manages(hook.org()))
            .map(
                hook ->
                    view(
                        viewer,
                        hook,
                        hook.org().equals(viewer.org()) ? outcomes.get(hook.id()) : null,
                        null)),
        hook -> hook.id().toString());
  }

  @POST
  @ResponseStatus(201)
  @Operation(
      summary =
          "Have the alerts that you see sent to an allowed address; the answer has the signing secret")
  public Uni<WebhookView> add(@Nullable NewWebhook sent, @Context UriInfo request) {
    NewWebhook body = Check.body(sent);
    Webhook.Format format =
        Check.choice("format", requireNonNullElse(body.format(), "json"), Webhook.Format.class);
    String url = Check.text("url", body.url(), 500);
    Viewer viewer = viewers.current();
    WebhookEntity row = new WebhookEntity();
    row.id = UUID.randomUUID();
    row.org = store.current().requireOwnOrganisation(viewer.org());
    row.url =
        (format == Webhook.Format.MAIL
                ? Webhook.mailAddress("url", url)
                : Webhook.address("url", url))
            .toString();
    row.format = format.name();
    row.language =
        Check.label(
            Check.choice(
                "language", requireNonNullElse(body.language(), "ja"), Words.Language.class));
    row.dashboard = request.getBaseUri().resolve("/").toString();
    row.userId = viewers.login().userId();
    row.userName = viewer.user();
    row.roles = viewer.roles().toArray(String[]::new);
    row.createdAt = clock.instant();
    if (format == Webhook.Format.MAIL && !mailer.isSetUp()) {
      throw ErrorCode.NO_MAIL_SERVER.refusal();
    }
    if (!row.value().isAllowed(store.current())) {
      throw ErrorCode.DESTINATION_NOT_ALLOWED.refusal();
    }
    return store
        .changeWithinQuota(
            row.org,
            session ->
                session
                    .persist(row)
                    .chain(
                        () ->
                            Audit.record(
                                session,
                                viewer,
                                Action.WEBHOOK_CREATION,
                                row.value().discreetUrl())))
        .map(
            done ->
                view(
                    viewer,
                    row.value(),
                    null,
                    format == Webhook.Format.JSON ? signatures.secret(row.id) : null));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Remove a webhook")
  public Uni<Void> remove(@PathParam("id") String id) {
    Viewer viewer = viewers.current();
    return store.change(
        session ->
            RegistryStore.find(
                    session, WebhookEntity.class, Check.id(id), row -> viewer.manages(row.org))
                .call(session::remove)
                .chain(
                    row ->
                        Audit.record(
                            session,
                            viewer,
                            Action.WEBHOOK_REMOVAL,
                            row.format == null ? row.url : row.value().discreetUrl())));
  }

  private WebhookView view(
      Viewer viewer, Webhook hook, @Nullable String outcome, @Nullable String secret) {
    return new WebhookView(
        hook.id(),
        hook.org(),
        hook.org().equals(viewer.org()) ? hook.url() : URI.create(hook.discreetUrl()),
        Check.label(hook.format()),
        hook.language(),
        hook.user(),
        hook.isAllowed(store.current()),
        outcome,
        secret);
  }
}
