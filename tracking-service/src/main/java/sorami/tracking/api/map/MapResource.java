package sorami.tracking.api.map;

import io.smallrye.common.annotation.Blocking;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;
import sorami.maps.store.TileSet;
import sorami.maps.tiles.Pictures;
import sorami.maps.tiles.TileId;
import sorami.maps.tiles.TileSource;
import sorami.tracking.api.areas.TileSetView;
import sorami.tracking.registry.AdminSetting;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.registry.tiles.TileSets;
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
  private final TileSets sets;

  MapResource(RegistryStore store, TileSets sets) {
    this.store = store;
    this.sets = sets;
  }

  @GET
  @Operation(summary = "Ask which base maps an admin has set or loaded")
  public BaseMap describe() {
    return new BaseMap(
        AdminSetting.MAP_TILES.in(store.current()).isPresent(),
        AdminSetting.MAP_CREDIT.in(store.current()),
        maps().map(TileSetView::of).toList());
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
    TileId id = new TileId(z, x, y);
    byte[] tile =
        (set == null ? configured(id) : Optional.<byte[]>empty())
            .or(() -> kept(id, set))
            .orElseThrow(Refusal::notFound);
    // Only pictures pass, whatever else an address or a file may hold.
    return Response.ok(tile, Pictures.mediaType(tile).orElseThrow(Refusal::notFound))
        .header("Cache-Control", "private, max-age=86400")
        .build();
  }

  private Stream<TileSet> maps() {
    return sets.all().stream()
        .filter(set -> set.kind() == TileSet.Kind.MAP && set.progress().bytes() > 0);
  }

  private Optional<byte[]> configured(TileId id) {
    Optional<TileSource> source = AdminSetting.MAP_TILES.in(store.current());
    try {
      return source.isEmpty() ? Optional.empty() : source.get().read(id);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private Optional<byte[]> kept(TileId id, @Nullable String only) {
    return maps()
        .filter(set -> only == null || set.id().equals(only))
        .flatMap(set -> sets.read(tiles -> tiles.tile(set.id(), id)).stream())
        .findFirst();
  }
}
