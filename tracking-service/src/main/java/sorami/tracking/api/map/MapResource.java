package sorami.tracking.api.map;

import io.smallrye.common.annotation.Blocking;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import sorami.tracking.registry.AdminSetting;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.json.Outbound;

/**
 * The base map that an admin has set. Its tiles come through here, so browsers need not reach it.
 */
@Path("/api/v1/map")
@RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class MapResource {
  /** Whether there is such a map, and whom to credit for it. */
  @Outbound
  public record BaseMap(boolean tiles, String credit) {}

  private final RegistryStore store;

  MapResource(RegistryStore store) {
    this.store = store;
  }

  @GET
  @Operation(summary = "Ask whether an admin has set a base map")
  public BaseMap describe() {
    return new BaseMap(
        AdminSetting.MAP_TILES.in(store.current()).isPresent(),
        AdminSetting.MAP_CREDIT.in(store.current()));
  }

  @GET
  @Path("{z}/{x}/{y}")
  @Blocking
  @Operation(summary = "Get a tile of that base map")
  @APIResponse(
      responseCode = "200",
      description = "OK",
      content =
          @Content(
              mediaType = "image/*",
              schema = @Schema(type = SchemaType.STRING, format = "binary")))
  public Response tile(@PathParam("z") int z, @PathParam("x") int x, @PathParam("y") int y) {
    try {
      byte[] tile =
          AdminSetting.MAP_TILES.in(store.current()).orElseThrow(Refusal::notFound).read(z, x, y);
      // Only pictures pass, whatever else the address may serve.
      String start = new String(tile, 0, Math.min(tile.length, 12), StandardCharsets.ISO_8859_1);
      String type =
          start.startsWith("PNG", 1)
              ? "png"
              : start.startsWith("\u00FF\u00D8") ? "jpeg" : start.endsWith("WEBP") ? "webp" : null;
      if (type == null) {
        throw Refusal.notFound();
      }
      return Response.ok(tile, "image/" + type)
          .header("Cache-Control", "private, max-age=86400")
          .build();
    } catch (IOException e) {
      throw Refusal.notFound();
    }
  }
}
