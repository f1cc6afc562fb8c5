package sorami.tracking.records.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.UUID;
import sorami.tracking.support.sql.Sql;

/** What an owner will be told: that an authority has learnt whose a flight was. */
public record OwnerNotice(UUID aircraft, Instant flightTime) {
  /**
   * In the transaction of the audit entry. With {@code once}, the same flight is not told of twice.
   */
  public void store(Sql sql, String byOrg, Instant now, boolean once) {
    UUID id =
        once
            ? UUID.nameUUIDFromBytes((byOrg + " " + aircraft + " " + flightTime).getBytes(UTF_8))
            : UUID.randomUUID();
    sql.run(
        "insert into identification values ($1, $2, $3, $4, $5) on conflict do nothing",
        id,
        now,
        byOrg,
        aircraft,
        flightTime);
  }
}
