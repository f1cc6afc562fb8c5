package sorami.tracking.api.reports;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayOutputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.cases.CaseDesk;
import sorami.tracking.api.http.Papers;
import sorami.tracking.api.http.Reading;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.files.exports.Csv;
import sorami.tracking.files.paper.Words;
import sorami.tracking.files.reports.CaseFixes;
import sorami.tracking.files.reports.CaseReport;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.Turns;
import sorami.tracking.tracks.picture.LivePicture;
import sorami.tracking.visibility.VisibleCase;

/** A case's report, and the fixes that it rests on. */
@Path("/api/v1/cases/{id}")
@RolesAllowed({Role.OBSERVER, Role.AUTHORITY})
public class CaseReportResource {
  /** A drone may still be flying, and history has what was heard live this long ago. */
  private static final Duration SETTLED = Duration.ofSeconds(10);

  private final Turns turns = new Turns();
  private final CaseDesk desk;
  private final Backdrops backdrops;
  private final RegistryStore store;
  private final LivePicture picture;
  private final Viewers viewers;
  private final Sql sql;
  private final Clock clock;

  CaseReportResource(
      CaseDesk desk,
      Backdrops backdrops,
      RegistryStore store,
      LivePicture picture,
      Viewers viewers,
      Pool pool,
      Clock clock) {
    this.desk = desk;
    this.backdrops = backdrops;
    this.store = store;
    this.picture = picture;
    this.viewers = viewers;
    this.sql = new Sql(pool);
    this.clock = clock;
  }

  @GET
  @Path("report")
  @Operation(
      summary =
          "Get a case as a page to print, or as a workbook; the digest of its fixes goes into the audit log")
  @APIResponse(
      responseCode = "200",
      description = "OK",
      content = @Content(mediaType = "text/html", schema = @Schema(type = SchemaType.STRING)))
  public Response report(
      @PathParam("id") String id,
      @QueryParam("format") @Nullable String format,
      @QueryParam("map") @Nullable String map,
      @BeanParam Reading reading) {
    Viewer viewer = viewers.current();
    VisibleCase file = desk.require(viewer, id);
    Papers.Format wanted = Papers.Format.of(format, Papers.Format.HTML);
    if (wanted == Papers.Format.JSON) {
      throw ErrorCode.UNKNOWN_CHOICE.refusal("format", List.of("html", "xlsx"));
    }
    Words words = reading.words();
    return turns.take(
        () -> {
          CaseReport report = new CaseReport(file.brief(), words, store.current());
          CaseFixes fixes =
              new CaseFixes(
                  clock.instant().minus(SETTLED).truncatedTo(ChronoUnit.SECONDS), unused -> {});
          file.exhibits(picture.tracks())
              .forEach(
                  exhibit -> {
                    report.add(exhibit);
                    fixes.add(exhibit);
                  });
          String digest = fixes.digest();
          return Papers.answer(
              report.paper(
                  viewer,
                  clock.instant(),
                  backdrops.of(viewer, map),
                  fixes.until(),
                  digest,
                  record(viewer, Action.CASE_REPORT, file, digest)),
              wanted,
              words,
              file.reference());
        });
  }

  @GET
  @Path("fixes")
  @Operation(summary = "Download the fixes of a case, as the file whose SHA-256 is in its report")
  @APIResponse(
      responseCode = "200",
      description = "OK",
      content = @Content(mediaType = "text/csv", schema = @Schema(type = SchemaType.STRING)))
  public Response fixes(@PathParam("id") String id, @QueryParam("until") @Nullable String until) {
    Viewer viewer = viewers.current();
    VisibleCase file = desk.require(viewer, id);
    Instant last = Check.time("until", until).orElse(Instant.MAX);
    return turns.take(
        () -> {
          ByteArrayOutputStream csv = new ByteArrayOutputStream();
          CaseFixes fixes = new CaseFixes(last, csv::writeBytes);
          file.exhibits(picture.tracks()).forEach(fixes::add);
          record(viewer, Action.EXPORT, file, fixes.digest());
          return Papers.file(csv.toByteArray(), Csv.MEDIA_TYPE, file.reference() + "-fixes.csv");
        });
  }

  private String record(Viewer viewer, Action action, VisibleCase file, String digest) {
    return Audit.record(
        sql, viewer, action, "case " + file.reference() + " with digest " + digest, "");
  }
}
