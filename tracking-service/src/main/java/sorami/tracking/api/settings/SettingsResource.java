package sorami.tracking.api.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.AdminSetting;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.AdminSettingEntity;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Json;

/** What an admin can set while the platform runs. */
@Path("/api/v1/settings")
@RolesAllowed(Role.ADMIN)
public class SettingsResource {
  private static final Duration QNH_HOLDS = Duration.ofHours(12);

  private final Clock clock;
  private final RegistryStore store;
  private final Viewers viewers;

  SettingsResource(RegistryStore store, Viewers viewers, Clock clock) {
    this.clock = clock;
    this.store = store;
    this.viewers = viewers;
  }

  @GET
  @Operation(summary = "Read the settings")
  @APIResponse(
      responseCode = "200",
      description = "OK",
      content = @Content(mediaType = "application/json", schema = @Schema(ref = "AdminSettings")))
  public ObjectNode read() {
    ObjectNode all = Json.MAPPER.createObjectNode();
    AdminSetting.ALL.forEach(setting -> all.set(setting.name(), setting.json(store.current())));
    return all;
  }

  @PATCH
  @Operation(summary = "Change the settings that the body names")
  @APIResponse(
      responseCode = "200",
      description = "OK",
      content = @Content(mediaType = "application/json", schema = @Schema(ref = "AdminSettings")))
  public Uni<ObjectNode> change(
      @RequestBody(
              content =
                  @Content(mediaType = "application/json", schema = @Schema(ref = "AdminSettings")))
          @Nullable ObjectNode sent) {
    ObjectNode body = Check.body(sent);
    if (body.hasNonNull(AdminSetting.QNH.name())
        && !body.hasNonNull(AdminSetting.QNH_UNTIL.name())) {
      body.put(
          AdminSetting.QNH_UNTIL.name(),
          clock.instant().plus(QNH_HOLDS).truncatedTo(ChronoUnit.SECONDS).toString());
    }
    Viewer viewer = viewers.current();
    Object[] rows =
        body.propertyStream().map(field -> checked(field.getKey(), field.getValue())).toArray();
    return store
        .change(
            session ->
                session
                    .mergeAll(rows)
                    .chain(
                        () ->
                            Audit.record(session, viewer, Action.SETTING_CHANGE, body.toString())))
        .map(done -> read());
  }

  private static AdminSettingEntity checked(String name, JsonNode value) {
    AdminSetting<?> setting =
        AdminSetting.named(name)
            .orElseThrow(
                () ->
                    ErrorCode.UNKNOWN_FIELD.refusal(
                        name, AdminSetting.ALL.stream().map(AdminSetting::name).toList()));

    AdminSettingEntity row = new AdminSettingEntity();
    row.name = name;
    row.value = setting.accept(value).toString();
    return row;
  }
}
