package sorami.tracking.records.audit;

import static java.util.Objects.requireNonNullElse;

import io.smallrye.mutiny.Uni;
import java.util.HexFormat;
import java.util.Set;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.sql.Sql;
import sorami.tracking.support.threads.EventLoop;

/**
 * Writes the audit log. An entry goes into the transaction of what it records, so that there is
 * never one without the other. Admins read it, so it names flights only by their pseudonyms.
 */
public final class Audit {
  /** The organisation that every installation has, and under which Sorami itself acts. */
  public static final String PLATFORM = "platform";

  /** No account can have this name. */
  public static final Viewer SORAMI = new Viewer("(sorami)", PLATFORM, Set.of());

  private static final String INSERT =
      "insert into audit (user_name, org, action, subject, reason, real_name) values (?1, ?2, ?3, ?4, nullif(?5, ''), nullif(?6, ''))";

  private Audit() {}

  public static Uni<Void> record(
      Mutiny.Session session, Viewer viewer, Action action, String subject) {
    return record(session, viewer, action, subject, "");
  }

  /** An ID as a client sent it. Anything else must not get into a log that cannot be changed. */
  public static String pseudonym(@Nullable String sent) {
    return sent != null && sent.matches("[0-9a-f]{1,32}") ? sent : "(no ID)";
  }

  /** What Sorami did by itself. */
  public static Uni<Void> recordOwn(
      Mutiny.Session session, Action action, String subject, String reason) {
    return record(session, SORAMI, action, subject, reason);
  }

  public static Uni<Void> record(
      Mutiny.Session session, Viewer viewer, Action action, String subject, String reason) {
    // Flushing first makes the log's lock the last that any transaction takes.
    return session
        .flush()
        .chain(
            () ->
                session
                    .createNativeQuery(INSERT)
                    .setParameter(1, viewer.user())
                    .setParameter(2, viewer.org())
                    .setParameter(3, Check.label(action))
                    .setParameter(4, subject)
                    .setParameter(5, reason)
                    .setParameter(6, requireNonNullElse(viewer.name(), ""))
                    .executeUpdate())
        .invoke(
            written -> {
              if (written != 1) {
                throw new IllegalStateException("the audit log took no entry");
              }
            })
        .replaceWithVoid();
  }

  /**
   * In a transaction of plain SQL, as the last thing that takes a lock. Returns the entry's hash.
   */
  public static String record(
      Sql sql, Viewer viewer, Action action, String subject, String reason) {
    return sql.first(
            INSERT.replace('?', '$') + " returning hash",
            row -> HexFormat.of().formatHex(row.getBuffer(0).getBytes()),
            viewer.user(),
            viewer.org(),
            Check.label(action),
            subject,
            reason,
            viewer.name())
        .orElseThrow(() -> new IllegalStateException("the audit log took no entry"));
  }

  /** For what changes none of the registry's rows. It waits, so it is not for the event loop. */
  public static void recordAlone(
      Mutiny.SessionFactory sessions, Viewer viewer, Action action, String subject) {
    EventLoop.await(
        () -> sessions.withTransaction(session -> record(session, viewer, action, subject)));
  }
}
