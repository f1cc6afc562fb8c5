package sorami.tracking.records.history;

import static java.util.Objects.requireNonNullElse;

import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.Tuple;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import sorami.core.aircraft.Scheme;
import sorami.core.fix.Copies;
import sorami.core.fix.TransmitterClock;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.core.proto.Position;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.sql.Sql;

/** The SQL of the {@code fix} table. */
final class FixTable {
  private static final double E7 = 1e7;

  private record Probe(String transmitter, Instant from, Instant to) {}

  private FixTable() {}

  /** The stored fixes that any of these could be a copy of. */
  static List<StoredFix> near(Sql sql, List<Fix> copies) {
    List<Probe> probes = probes(copies);
    // "offset 0" keeps this one index probe for each row, whatever the statistics say.
    return sql
        .list(
            """
            select f.* from unnest($1::text[], $2::timestamptz[], $3::timestamptz[]) probe (transmitter, first, last),
              lateral (select * from fix where transmitter = probe.transmitter collate "C"
                and time between probe.first and probe.last offset 0) f""",
            FixTable::read,
            Sql.texts(probes, Probe::transmitter),
            Sql.times(probes, Probe::from),
            Sql.times(probes, Probe::to))
        .stream()
        .distinct()
        .toList();
  }

  /** Periods that overlap are joined, so that no row is read many times. */
  private static List<Probe> probes(List<Fix> copies) {
    List<Probe> joined = new ArrayList<>();
    for (Probe probe :
        copies.stream()
            .map(FixTable::probe)
            .sorted(Comparator.comparing(Probe::transmitter).thenComparing(Probe::from))
            .toList()) {
      Probe last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last == null
          || !last.transmitter().equals(probe.transmitter())
          || probe.from().isAfter(last.to())) {
        joined.add(probe);
      } else if (probe.to().isAfter(last.to())) {
        joined.set(joined.size() - 1, new Probe(last.transmitter(), last.from(), probe.to()));
      }
    }
    return joined;
  }

  private static Probe probe(Fix fix) {
    long slackMs =
        fix.hasClockOffsetMs()
            ? TransmitterClock.REACH_MS
                + Math.min(TransmitterClock.REACH_MS, Math.abs(fix.getClockOffsetMs()))
            : fix.getUntimed() ? Copies.UNTIMED_WINDOW_MS : 0;
    Instant time = Instant.ofEpochMilli(fix.getTimeMs());
    return new Probe(fix.getTransmitter(), time.minusMillis(slackMs), time.plusMillis(slackMs));
  }

  static void delete(Sql sql, List<StoredFix> fixes) {
    sql.batch(
        "delete from fix where (transmitter, time, lat_e7, lon_e7) = ($1, $2, $3, $4)",
        fixes.stream()
            .map(
                fix ->
                    Sql.tuple(
                        fix.fix().getTransmitter(),
                        fix.time(),
                        e7(fix.point().lat()),
                        e7(fix.point().lon())))
            .toList());
  }

  static void write(Sql sql, List<StoredFix> fixes) {
    sql.bulk(
        """
        insert into fix (transmitter, time, lat_e7, lon_e7, alt_msl_m, speed_mps, course_deg, user_bits,
          kind, untimed, stations, rssi_dbm, hops, datum, on_ground, battery_percent, broadcast_name, rejected, take_off,
          clock_offset_s, height_above_takeoff_m, height_above_ground_m, emergency, receipts, arrived_s, opens_track)
        select a, b, c, d, e, f, g, h, i, j, k::text[], l::smallint[], m::smallint[], n, o, p, q, r, s, t, u, v, w,
          x, y::bigint[], z
        from unnest($1::text[], $2::timestamptz[], $3::integer[], $4::integer[], $5::real[], $6::real[], $7::real[],
          $8::integer[], $9::smallint[], $10::boolean[], $11::text[], $12::text[], $13::text[], $14::smallint[],
          $15::boolean[], $16::smallint[], $17::text[], $18::text[], $19::boolean[], $20::integer[], $21::real[],
          $22::real[], $23::boolean[],
          $24::text[], $25::text[], $26::boolean[])
          new (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z)
        on conflict (transmitter, time, lat_e7, lon_e7)
        do update set stations = excluded.stations, rssi_dbm = excluded.rssi_dbm, hops = excluded.hops,
          rejected = excluded.rejected, take_off = excluded.take_off, receipts = excluded.receipts,
          arrived_s = excluded.arrived_s,
          opens_track = excluded.opens_track""",
        fixes.stream().map(FixTable::row).toList());
  }

  /**
   * Fixes inside a box, in time order or its reverse.
   *
   * @param skip how many to leave out at the start
   */
  static List<StoredFix> between(
      Sql sql,
      List<String> transmitters,
      Instant from,
      Instant to,
      Box box,
      boolean backwards,
      int skip,
      int limit) {
    return sql.list(
        """
        select f.* from unnest($1::text[]) wanted (transmitter),
          lateral (select * from fix where transmitter = wanted.transmitter collate "C" and time between $2 and $3
            and lon_e7 between $4 and $6 and lat_e7 between $5 and $7
            order by time %1$s, lat_e7 %1$s, lon_e7 %1$s limit $8::bigint + $9::bigint) f
        order by time %1$s, lat_e7 %1$s, lon_e7 %1$s, transmitter offset $8 limit $9"""
            .formatted(backwards ? "desc" : "asc"),
        FixTable::read,
        transmitters.toArray(String[]::new),
        from,
        to,
        e7(box.west()),
        e7(box.south()),
        e7(box.east()),
        e7(box.north()),
        skip,
        limit);
  }

  /** The last fix of each subject's last flight. */
  static Map<String, StoredFix> lastOfEach(Sql sql, Set<String> subjects) {
    return sql
        .list(
            """
    select wanted.subject, last.* from unnest($1::text[]) wanted (subject),
      lateral (select * from flight where subject = wanted.subject collate "C" and not held order by end_hour desc, end_time desc limit 1) f,
      lateral (select * from fix where transmitter = any (f.transmitters::text[] collate "C") and time = f.end_time limit 1) last""",
            row -> Map.entry(row.getString("subject"), read(row)),
            (Object) subjects.toArray(String[]::new))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /**
   * The next transmitter that may have fixes before a time. The bound is the end of that time's
   * partition, so every row that is looked at matches, and this is one probe of each index.
   */
  static Optional<String> transmitterAfter(Sql sql, String after, Instant time) {
    OffsetDateTime monthEnd =
        YearMonth.from(time.atOffset(ZoneOffset.UTC))
            .plusMonths(1)
            .atDay(1)
            .atStartOfDay()
            .atOffset(ZoneOffset.UTC);
    return sql
        .list(
            "select transmitter from fix where transmitter > $1 collate \"C\" and time < $2 order by transmitter limit 1",
            row -> row.getString(0),
            after,
            monthEnd)
        .stream()
        .findFirst();
  }

  /**
   * Deletes about so many of a transmitter's fixes in a period, and returns how many it did. Those
   * of a held flight stay.
   */
  static int deleteOldest(Sql sql, String transmitter, Instant from, Instant before, int most) {
    return sql.run(
        """
    with kept as materialized (select coalesce(range_agg(tstzrange(start_time, end_time, '[]')), '{}') times
      from flight where held and $1::text = any (transmitters))
    delete from fix where %1$s and time <= coalesce((select time from fix where %1$s order by time offset $3 limit 1), $2)"""
            .formatted(
                "transmitter = $1 collate \"C\" and time >= $4 and time < $2 and not (select times from kept) @> time"),
        transmitter,
        before,
        most,
        from);
  }

  private static Tuple row(StoredFix stored) {
    Position at = stored.fix().getPosition();
    List<Hearing> hearings = stored.hearings();
    return Sql.tuple(
        stored.fix().getTransmitter(),
        stored.time(),
        e7(at.getLat()),
        e7(at.getLon()),
        at.hasAltMslM() ? (float) at.getAltMslM() : null,
        at.hasSpeedMps() ? (float) at.getSpeedMps() : null,
        at.hasCourseDeg() ? (float) at.getCourseDeg() : null,
        at.hasUserBits() ? at.getUserBits() : null,
        (short) at.getKind(),
        stored.fix().getUntimed(),
        Sql.arrayText(hearings, Hearing::getStation),
        Sql.arrayText(hearings, h -> h.hasRssiDbm() ? h.getRssiDbm() : null),
        Sql.arrayText(hearings, h -> h.hasHops() ? h.getHops() : null),
        (short) at.getDatumValue(),
        at.hasOnGround() ? at.getOnGround() : null,
        at.hasBatteryPercent() ? (short) at.getBatteryPercent() : null,
        at.hasRegistration() ? at.getRegistration() : at.hasCallSign() ? at.getCallSign() : null,
        stored.fix().getRejected().isEmpty() ? null : stored.fix().getRejected(),
        stored.fix().getTakeOff(),
        stored.fix().getClockOffsetMs() == 0
            ? null
            : (int) (stored.fix().getClockOffsetMs() / 1000),
        at.hasHeightAboveTakeoffM() ? (float) at.getHeightAboveTakeoffM() : null,
        at.hasHeightAboveGroundM() ? (float) at.getHeightAboveGroundM() : null,
        at.getEmergency() ? true : null,
        HearingColumns.receipts(hearings),
        HearingColumns.arrivals(hearings),
        stored.fix().getOpensTrack() ? true : null);
  }

  private static StoredFix read(Row row) {
    Position.Builder at =
        Position.newBuilder()
            .setLat(row.getInteger("lat_e7") / E7)
            .setLon(row.getInteger("lon_e7") / E7)
            .setKind(row.getShort("kind"));
    Optional.ofNullable(row.getDouble("alt_msl_m")).ifPresent(at::setAltMslM);
    Optional.ofNullable(row.getDouble("speed_mps")).ifPresent(at::setSpeedMps);
    Optional.ofNullable(row.getDouble("course_deg")).ifPresent(at::setCourseDeg);
    Optional.ofNullable(row.getInteger("user_bits")).ifPresent(at::setUserBits);
    at.setDatumValue(row.getShort("datum"));
    Optional.ofNullable(row.getBoolean("on_ground")).ifPresent(at::setOnGround);
    Optional.ofNullable(row.getInteger("battery_percent")).ifPresent(at::setBatteryPercent);
    Optional.ofNullable(row.getString("broadcast_name"))
        .ifPresent(
            Scheme.ICAO.includes(row.getString("transmitter"))
                ? at::setCallSign
                : at::setRegistration);
    Optional.ofNullable(row.getDouble("height_above_takeoff_m"))
        .ifPresent(at::setHeightAboveTakeoffM);
    Optional.ofNullable(row.getDouble("height_above_ground_m"))
        .ifPresent(at::setHeightAboveGroundM);
    Optional.ofNullable(row.getBoolean("emergency")).ifPresent(at::setEmergency);
    Fix.Builder fix =
        Fix.newBuilder()
            .setTransmitter(row.getString("transmitter"))
            .setTimeMs(Sql.time(row, "time").toEpochMilli())
            .setUntimed(row.getBoolean("untimed"))
            .setRejected(requireNonNullElse(row.getString("rejected"), ""))
            .setTakeOff(row.getBoolean("take_off"))
            .setOpensTrack(row.getValue("opens_track") != null)
            .setPosition(at);
    Optional.ofNullable(row.getInteger("clock_offset_s"))
        .ifPresent(s -> fix.setClockOffsetMs(s * 1000L));
    return new StoredFix(fix.build(), HearingColumns.read(row));
  }

  static int e7(double degrees) {
    return (int) Math.round(degrees * E7);
  }
}
