package sorami.tracking.api.map;

import io.smallrye.common.annotation.Blocking;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;
import sorami.maps.tiles.TileId;
import sorami.tracking.api.areas.TileSetView;
import sorami.tracking.registry.AdminSetting;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.registry.tiles.BaseTiles;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.json.Outbound;

/**
 * The base maps that an admin has set or loaded. Their tiles come through here, so browsers need no
 * internet.
 */
@Path("/api/v1/map")
@RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class MapResource {
  /**
   * The maps that there are.
   *
   * @param tiles whether the settings name one; the credit is that one's
   * @param sets those that are kept here, the newest first
   */
  @Outbound
  public record BaseMap(boolean tiles, String credit, List<TileSetView> sets) {}

  private final RegistryStore store;
  private final BaseTiles tiles;

  MapResource(RegistryStore store, BaseTiles tiles) {
    this.store = store;
    this.tiles = tiles;
  }

  @GET
  @Operation(summary = "Ask which base maps an admin has set or loaded")
  public BaseMap describe() {
    return new BaseMap(
        AdminSetting.MAP_TILES.in(store.current()).isPresent(),
        AdminSetting.MAP_CREDIT.in(store.current()),
        tiles.kept().map(TileSetView::of).toList());
  }

  @GET
  @Path("{z}/{x}/{y}")
  @Blocking
  @Operation(summary = "Get a tile of the set named, or else of the first map that has it")
  @APIResponse(
      responseCode = "200",
      description = "OK",
      content =
          @Content(
              mediaType = "image/*",
              schema = @Schema(type = SchemaType.STRING, format = "binary")))
  public Response tile(
      @PathParam("z") int z,
      @PathParam("x") int x,
      @PathParam("y") int y,
      @QueryParam("set") @Nullable String set) {
    BaseTiles.Tile tile = tiles.find(new TileId(z, x, y), set).orElseThrow(Refusal::notFound);
    return Response.ok(tile.picture(), tile.mediaType())
        .header("Cache-Control", "private, max-age=86400")
        .build();
  }
}
