package sorami.tracking.api.live;

import static java.util.Objects.requireNonNullElse;

import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerResponse;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.accounts.Login;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.input.Check;

/** The live picture for traffic management systems that take CSV. */
@Path("/api/v1/feed.csv")
@RolesAllowed({Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
public class CsvFeedResource {
  private final LiveFeed feed;
  private final Viewers viewers;
  private final Mutiny.SessionFactory sessions;
  private final Clock clock;

  CsvFeedResource(LiveFeed feed, Viewers viewers, Mutiny.SessionFactory sessions, Clock clock) {
    this.feed = feed;
    this.viewers = viewers;
    this.sessions = sessions;
    this.clock = clock;
  }

  @GET
  @Operation(
      summary =
          "Follow the tracks that you may see as CSV, until the token expires or seconds have passed")
  @APIResponse(
      responseCode = "200",
      description = "A heading, then a row for each change of a track",
      content = @Content(mediaType = "text/csv", schema = @Schema(type = SchemaType.STRING)))
  public Uni<Void> follow(
      @QueryParam("columns") @Nullable String columns,
      @QueryParam("bbox") @Nullable String bbox,
      @QueryParam("zone") @Nullable String zone,
      @QueryParam("seconds") @Nullable String seconds,
      @Context HttpServerResponse response) {
    Viewer viewer = viewers.current();
    Login login =
        seconds == null
            ? viewers.login()
            : viewers
                .login()
                .endingBy(
                    clock.instant().plusSeconds(Check.wholeNumber("seconds", seconds, 1, 86_400)));
    Box box = Box.parse(bbox);
    CsvConnection connection =
        new CsvConnection(
            response, requireNonNullElse(columns, CsvConnection.DEFAULT_COLUMNS), Check.zone(zone));
    feed.requireRoomFor(viewer);
    return sessions
        .withTransaction(
            session -> Audit.record(session, viewer, Action.EXPORT, "the live feed as csv"))
        .invoke(() -> feed.add(connection, viewer, login, box))
        .chain(connection::ended);
  }
}
