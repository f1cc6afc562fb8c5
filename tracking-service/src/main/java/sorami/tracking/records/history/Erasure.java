package sorami.tracking.records.history;

import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.hibernate.reactive.mutiny.Mutiny;

/**
 * Deletes an organisation and all that is its own, apart from the audit log. Its flights go at
 * once, so that nobody can reach the fixes and alerts that {@link ErasedPeriods} then deletes.
 */
public final class Erasure {
  private static final String SUBJECTS = "select 'aircraft:' || id from aircraft where org = ?1";

  private static final List<String> STATEMENTS =
      List.of(
          "delete from flight where subject in (" + SUBJECTS + ")",
          "delete from aircraft where org = ?1",
          "delete from access_grant where from_org = ?1 or to_org = ?1",
          "delete from webhook where org = ?1",
          "delete from zone where org = ?1",
          "delete from place where org = ?1",
          "delete from acknowledgement where org = ?1",
          "delete from alerts_seen where org = ?1",
          "delete from case_file c where not exists (select from case_party where case_id = c.id and org <> ?1)",
          "delete from case_flight f using case_file c where c.id = f.case_id and f.org = ?1 and c.org <> ?1",
          "delete from organisation where id = ?1",
          "insert into erased_organisation values (?1)");

  private Erasure() {}

  /** In a change of the registry. */
  public static Uni<Void> erase(Mutiny.Session session, String org, Instant now) {
    Uni<?> done =
        session
            .createNativeQuery("select 1 from " + HistoryLocks.EVERYTHING, Integer.class)
            .getSingleResult()
            .chain(
                () ->
                    session
                        .createNativeQuery(
                            """
                            insert into erased_period
                            select transmitter, 'aircraft:' || id, owned_since,
                              greatest(owned_since, least(owned_until, moment)), moment
                            from (select cast(?2 as timestamptz) moment) present, aircraft join ownership on aircraft_id = id
                            where org = ?1""")
                        .setParameter(1, org)
                        .setParameter(2, now.atOffset(ZoneOffset.UTC))
                        .executeUpdate());
    for (String statement : STATEMENTS) {
      done =
          done.chain(
              () -> session.createNativeQuery(statement).setParameter(1, org).executeUpdate());
    }
    // The log of changes names its rows. Without that, every replica reads the registry anew.
    return done.chain(
            () ->
                session
                    .createNativeQuery(
                        "delete from registry_change where table_name is not null or version < (select version from registry_version)")
                    .executeUpdate())
        .replaceWithVoid();
  }
}
