package sorami.tracking.api.areas;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.maps.files.MapFiles;
import sorami.maps.store.AreaFile;
import sorami.maps.store.TileSet;
import sorami.maps.tiles.MapException;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.files.ScratchFile;
import sorami.tracking.operations.areas.Downloads;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.tiles.TileSets;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.threads.Turns;

/** Maps and terrain as files, in and out. They pass through the temporary folder. */
@Path("/api/v1/areas")
@RolesAllowed(Role.ADMIN)
public class AreaFilesResource {
  /** With its tables, such a file is still one that can be uploaded. */
  private static final int MOST_SAVED_MB = 1800;

  private final Turns turns = new Turns();
  private final TileSets sets;
  private final Downloads downloads;
  private final Viewers viewers;
  private final Mutiny.SessionFactory sessions;

  AreaFilesResource(
      TileSets sets, Downloads downloads, Viewers viewers, Mutiny.SessionFactory sessions) {
    this.sets = sets;
    this.downloads = downloads;
    this.viewers = viewers;
    this.sessions = sessions;
  }

  @POST
  @Path("import")
  @ResponseStatus(201)
  @Consumes(MediaType.WILDCARD)
  @Operation(
      summary =
          "Load an area file, raster PMTiles or MBTiles, SRTM .hgt, GeoTIFF, or a zip of .hgt files or GSI's elevation tiles")
  public Page<TileSetView> load(@QueryParam("name") @Nullable String name, InputStream body)
      throws IOException {
    String fileName =
        requireNonNullElse(Check.optionalText("name", name, Check.NAME_LENGTH), "file");
    try (ScratchFile file = ScratchFile.of(body)) {
      if (!downloads.hasRoomFor(Files.size(file.path()))) {
        throw ErrorCode.NO_ROOM.refusal();
      }
      List<TileSet> loaded =
          turns.take(
              () ->
                  sets.change(
                      store -> {
                        try {
                          return MapFiles.load(file.path(), fileName, store);
                        } catch (MapException e) {
                          throw MapRefusals.of(e);
                        }
                      }));
      Audit.recordAlone(
          sessions, viewers.current(), Action.AREA_CHANGE, "load of '" + fileName + "'");
      return Page.whole(loaded.stream().map(TileSetView::of).toList());
    }
  }

  @GET
  @Path("file")
  @Operation(
      summary =
          "Download all that is ready, or the sets named, as one file for a server with no internet")
  @APIResponse(
      responseCode = "200",
      description = "OK",
      content =
          @Content(
              mediaType = "application/vnd.sqlite3",
              schema = @Schema(type = SchemaType.STRING, format = "binary")))
  public Response file(@QueryParam("sets") @Nullable String ids) {
    List<TileSet> chosen = new ArrayList<>(sets.all());
    chosen.removeIf(
        set -> !set.isReady() || (ids != null && !List.of(ids.split(",", -1)).contains(set.id())));
    Collections.reverse(chosen);
    if (chosen.isEmpty()) {
      throw Refusal.notFound();
    }
    if (chosen.stream().mapToLong(set -> set.progress().bytes()).sum()
        > (long) MOST_SAVED_MB << 20) {
      throw ErrorCode.AREA_FILE_TOO_LARGE.refusal(MOST_SAVED_MB);
    }
    StreamingOutput body =
        out -> {
          try (ScratchFile file = ScratchFile.empty()) {
            turns.take(() -> sets.read(store -> AreaFile.save(chosen, store, file.path())));
            Files.copy(file.path(), out);
          }
        };
    return Response.ok(body, "application/vnd.sqlite3")
        .header("Content-Disposition", "attachment; filename=\"sorami.area\"")
        .build();
  }
}
