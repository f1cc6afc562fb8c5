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
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.http.Reading;
import sorami.tracking.records.audit.Action;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.input.Typed;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.support.sql.Sql;

/** The audit log. */
@Path("/api/v1/audit")
@RolesAllowed(Role.ADMIN)
public class AuditResource {
  /**
   * An entry. Its hash covers it and all before it.
   *
   * @param name the user's real name at the time
   * @param summary the subject in the reader's language
   */
  @Outbound
  public record AuditEntry(
      long seq,
      Instant time,
      String user,
      String org,
      String action,
      String subject,
      @Nullable String reason,
      String hash,
      @Nullable String name,
      String summary) {}

  /** A name may be written with or without a space, in either width. */
  private static final String PLAIN = "replace(upper(normalize(%s, nfkc)), ' ', '')";

  private final Sql sql;
  private final RegistryStore store;

  AuditResource(Pool pool, RegistryStore store) {
    this.sql = new Sql(pool);
    this.store = store;
  }

  @GET
  @Operation(summary = "Read the audit log, the newest entry first")
  public Page<AuditEntry> list(
      @QueryParam("action") @Nullable String action,
      @QueryParam("from") @Nullable String from,
      @QueryParam("to") @Nullable String to,
      @QueryParam("org") @Nullable String org,
      @Parameter(description = "Part of a user name or a real name") @QueryParam("user")
          @Nullable String user,
      @Parameter(description = "Part of a subject or a reason") @QueryParam("q") @Nullable String q,
      @BeanParam Reading reading,
      @BeanParam Paging paging) {
    Period period = Period.of(from, to);
    AuditWords words = new AuditWords(reading.words(), store.current());
    String text = sought("q", q);
    List<AuditEntry> entries =
        sql.list(
            """
    select * from audit
    where seq < $1 and action = coalesce($2, action) and time between $4 and $5 and org = coalesce($6, org)
      and ($7::text is null or strpos(%s, $7) > 0)
              and ($8::text is null or strpos(%s, $8) > 0 or exists (select from unnest($9::text[]) word where strpos(subject, word) > 0))
    order by seq desc limit $3"""
                .formatted(
                    PLAIN.formatted("concat(user_name, chr(10), real_name)"),
                    PLAIN.formatted("concat(left(subject, 100000), chr(10), reason)")),
            row ->
                new AuditEntry(
                    row.getLong("seq"),
                    Sql.time(row, "time"),
                    row.getString("user_name"),
                    row.getString("org"),
                    row.getString("action"),
                    row.getString("subject"),
                    row.getString("reason"),
                    HexFormat.of().formatHex(row.getBuffer("hash").getBytes()),
                    row.getString("real_name"),
                    words.summary(row.getString("subject"))),
            paging.after(Long::valueOf).orElse(Long.MAX_VALUE),
            action == null ? null : Check.label(Check.choice("action", action, Action.class)),
            paging.limit() + 1,
            period.from(),
            period.to(),
            Check.optionalText("org", org, Check.NAME_LENGTH),
            sought("user", user),
            text,
            text == null ? null : words.originals(text).toArray(String[]::new));
    return paging.page(entries, shown -> Long.toString(shown.get(shown.size() - 1).seq()));
  }

  private static @Nullable String sought(String field, @Nullable String typed) {
    String text = Check.optionalText(field, typed, Check.NAME_LENGTH);
    return text == null ? null : Typed.plain(text).replace(" ", "");
  }
}
