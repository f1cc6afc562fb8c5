package sorami.tracking.records.history;

import java.time.Instant;
import sorami.tracking.support.sql.Sql;

/** What retention takes from the register, once the flights before the cut-off are gone. */
final class RegisterRetention {
  private static final String OVER =
      "(owned_until < $1 or (status = 'REFUSED' and owned_since < $1))";

  /** A route is in use for as long as its aircraft has a flight in history. */
  private static final String OLD_ROUTES =
      """
      aircraft_id in (select id from aircraft where %s)
        or (set_at < $1 and not exists (select from flight where subject = 'aircraft:' || aircraft_id))"""
          .formatted(OVER);

  private RegisterRetention() {}

  static void delete(Sql sql, Instant cutOff) {
    sql.run(
        "delete from former_aircraft_entry where until < $1 or aircraft_id in (select id from aircraft where "
            + OVER
            + ")",
        cutOff);
    sql.run("delete from station_stay where until < $1", cutOff);
    // A station must not seem to have listened at a time whose flights are gone.
    sql.run("delete from station_watch where until < $1", cutOff);
    sql.run("update station_watch set since = $1 where since < $1", cutOff);
    // A statement on a table of the registry waits for its other changes, even with no rows.
    String contacts = "contact is not null and " + OVER;
    if (sql.run("select from aircraft where " + contacts + " limit 1", cutOff) > 0) {
      sql.run("update aircraft set contact = null where " + contacts, cutOff);
    }
    if (sql.run("select from planned_route where " + OLD_ROUTES + " limit 1", cutOff) > 0) {
      sql.run("delete from planned_route where " + OLD_ROUTES, cutOff);
    }
  }
}
