package sorami.tracking.api.audit;

import io.vertx.mutiny.sqlclient.Pool;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.records.audit.Action;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.support.sql.Sql;

/** The audit log. */
@Path("/api/v1/audit")
@RolesAllowed(Role.ADMIN)
public class AuditResource {
  /** An entry. Its hash covers it and all before it. */
  @Outbound
  public record AuditEntry(
      long seq,
      Instant time,
      String user,
      String org,
      String action,
      String subject,
      @Nullable String reason,
      String hash) {}

  private final Sql sql;

  AuditResource(Pool pool) {
    this.sql = new Sql(pool);
  }

  @GET
  @Operation(summary = "Read the audit log, the newest entry first")
  public Page<AuditEntry> list(
      @QueryParam("action") @Nullable String action, @BeanParam Paging paging) {
    List<AuditEntry> entries =
        sql.list(
            "select * from audit where seq < $1 and action = coalesce($2, action) order by seq desc limit $3",
            row ->
                new AuditEntry(
                    row.getLong("seq"),
                    Sql.time(row, "time"),
                    row.getString("user_name"),
                    row.getString("org"),
                    row.getString("action"),
                    row.getString("subject"),
                    row.getString("reason"),
                    HexFormat.of().formatHex(row.getBuffer("hash").getBytes())),
            paging.after(Long::valueOf).orElse(Long.MAX_VALUE),
            action == null ? null : Check.label(Check.choice("action", action, Action.class)),
            paging.limit() + 1);
    return paging.page(entries, shown -> Long.toString(shown.get(shown.size() - 1).seq()));
  }
}
