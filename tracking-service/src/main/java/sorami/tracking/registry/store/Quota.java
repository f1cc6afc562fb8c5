package sorami.tracking.registry.store;

import io.smallrye.mutiny.Uni;
import java.util.function.Supplier;
import org.hibernate.reactive.mutiny.Mutiny;
import sorami.tracking.support.errors.ErrorCode;

/** Every replica holds the whole registry in memory, so each organisation gets only a share. */
final class Quota {
  /**
   * Shapes count by their parts, since a terse one takes as much memory as a wordy one, and a
   * circle is kept as a polygon. A webhook counts for more, since each alert is put to each.
   */
  private static final String STORED_BYTES =
      """
      select cast(coalesce(sum(400 + bytes), 0) as bigint) from (
        select octet_length(concat(name, registration, serial_number, contact, formation, user_fields)) bytes from aircraft where org = ?1
        union all select 30 * %s from planned_route join aircraft on id = aircraft_id where org = ?1
        union all select 30 * %1$s from place where org = ?1
        union all select 12 * %s + 200 * %s + 3000 * %s from zone where org = ?1
        union all select 40 * coalesce(cardinality(aircraft_ids), 0) from access_grant where from_org = ?1
        union all select 100000 from webhook where org = ?1) sizes"""
          .formatted(
              count("wkt", "','"),
              count("definition", "','"),
              count("definition", "chr(123)"),
              count("definition", "'radiusM'"));

  private final int megabytes;

  Quota(int megabytes) {
    this.megabytes = megabytes;
  }

  /** Fails if the work takes the organisation past its share, or further past it. */
  <T> Uni<T> enforce(Mutiny.Session session, String org, Supplier<Uni<T>> work) {
    return storedBytes(session, org)
        .chain(
            before ->
                work.get()
                    .call(() -> storedBytes(session, org).invoke(after -> check(before, after))));
  }

  private void check(long before, long after) {
    if (after > before && after > (long) megabytes << 20) {
      throw ErrorCode.QUOTA_EXCEEDED.refusal(megabytes);
    }
  }

  private static Uni<Long> storedBytes(Mutiny.Session session, String org) {
    return session
        .flush()
        .chain(
            () ->
                session
                    .createNativeQuery(STORED_BYTES, Long.class)
                    .setParameter(1, org)
                    .getSingleResult());
  }

  private static String count(String column, String text) {
    return "((octet_length(%s) - octet_length(replace(%1$s, %s, ''))) / length(%2$s))"
        .formatted(column, text);
  }
}
