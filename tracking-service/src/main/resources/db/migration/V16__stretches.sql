-- A stretch is some fixes of one transmitter, packed. All lie in one ten-minute window of the
-- clock, so a search by time knows how early a stretch that it wants can begin.
create table stretch (
    first_time    timestamptz not null,
    last_time     timestamptz not null,
    west_e7       integer not null,
    south_e7      integer not null,
    east_e7       integer not null,
    north_e7      integer not null,
    -- When the broker took the first and the last of its hearings that were not live.
    first_arrival timestamptz,
    last_arrival  timestamptz,
    transmitter   text collate "C" not null,
    -- The registration marks and call signs in it.
    names         text[],
    data          bytea not null
) partition by range (first_time);
create index on stretch (transmitter, first_time);
create index on stretch (last_arrival) where last_arrival is not null;

-- The stretch of each window that still grows. No indexed column changes, and half of each page
-- is free, so that an update stays on its page.
create table open_stretch (
    like stretch,
    window_start timestamptz not null,
    written_at   timestamptz not null,
    -- Padding from the second write on. A row that grew would have to leave its page.
    room         bytea,
    primary key (transmitter, window_start)
) with (fillfactor = 50, autovacuum_vacuum_scale_factor = 0.05);

-- All fixes in one snapshot. A row of fix, where versions before 0.8.0 wrote, is a stretch of one
-- until it has been packed.
create view any_stretch as
    select transmitter, first_time sort_time, first_time, last_time, west_e7, south_e7, east_e7, north_e7,
           first_arrival, last_arrival, names, data, null::text unpacked
    from stretch
    union all
    select transmitter, window_start, first_time, last_time, west_e7, south_e7, east_e7, north_e7,
           first_arrival, last_arrival, names, data, null
    from open_stretch
    union all
    select transmitter, time, time, time, lon_e7, lat_e7, lon_e7, lat_e7,
           null, null, array[broadcast_name], null, to_json(fix)::text
    from fix;

-- It takes no lock where the partition exists, so writers do not wait for each other.
create function ensure_stretch_partition(month date) returns void
    language plpgsql security definer set search_path from current set timezone = 'UTC' as $$
declare
    first date := date_trunc('month', month);
    wanted text := 'stretch_' || to_char(first, 'YYYY_MM');
begin
    for locked in 0..1 loop
        if exists (select from pg_inherits join pg_class on oid = inhrelid
                   where inhparent = 'stretch'::regclass and relname = wanted) then
            return;
        end if;
        perform pg_advisory_xact_lock(hashtext('stretch partitions'));
    end loop;
    execute format('create table %I (like stretch including all)', wanted);
    execute format('alter table stretch attach partition %I for values from (%L) to (%L)',
                   wanted, first::timestamptz, (first + interval '1 month')::timestamptz);
end $$;

create view history_month as
    select inhparent::regclass::text parent, inhrelid::regclass::text name,
           to_date(right(inhrelid::regclass::text, 7), 'YYYY_MM')::timestamp at time zone 'UTC' since,
           (to_date(right(inhrelid::regclass::text, 7), 'YYYY_MM') + interval '1 month') at time zone 'UTC' until
    from pg_inherits
    where inhparent in ('stretch'::regclass, 'fix'::regclass);

-- Readers queue behind a drop that waits, so it gives up soon and is tried again later.
create function drop_history_months(before timestamptz) returns void
    language plpgsql security definer set search_path from current set lock_timeout = '900ms' as $$
declare
    month text;
begin
    for month in select name from history_month m where until <= before
                 and not exists (select from flight where held and start_time < m.until and end_time >= m.since) loop
        execute format('drop table %s', month);
    end loop;
exception when lock_not_available then
    null;
end $$;

create function drop_fix_month_if_empty(month timestamptz) returns void
    language plpgsql security definer set search_path from current set lock_timeout = '900ms' as $$
declare
    part text := (select name from history_month where parent = 'fix' and since = month);
    used boolean;
begin
    if part is not null then
        lock table only fix;
        execute format('select exists (select from %s)', part) into used;
        if not used then
            execute format('drop table %s', part);
        end if;
    end if;
exception when lock_not_available then
    null;
end $$;
