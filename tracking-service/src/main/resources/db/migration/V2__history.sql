-- stations, rssi_dbm and hops run in parallel, with one entry for each station that heard the fix.
create table fix (
  time timestamptz not null,
  lat_e7 integer not null,
  lon_e7 integer not null,
  alt_msl_m real,
  speed_mps real,
  course_deg real,
  user_bits integer,
  kind smallint not null,
  untimed boolean not null,
  transmitter text collate "C" not null,
  stations text[] not null,
  rssi_dbm smallint[] not null,
  hops smallint[] not null,
  primary key (transmitter, time, lat_e7, lon_e7)
) partition by range (time);

-- Runs as the schema's owner, since the service's role may not create tables.
create function ensure_fix_partition(month date) returns void
language plpgsql security definer set search_path from current set timezone = 'UTC' as $$
declare
  first date := date_trunc('month', month);
  name text := 'fix_' || to_char(first, 'YYYY_MM');
begin
  perform pg_advisory_xact_lock(hashtext('fix partitions'));
  if to_regclass(name) is null then
    -- Attaching, unlike creating in place, does not wait for the table's readers.
    execute format('create table %I (like fix including all) with (fillfactor = 95)', name);
    execute format('alter table fix attach partition %I for values from (%L) to (%L)',
      name, first::timestamptz, (first + interval '1 month')::timestamptz);
  end if;
end $$;

-- A flight's fixes are those of its transmitters between its start and end, so that joining two
-- flights when a backlog fills their gap rewrites no fix.
create table flight (
  id bigint generated always as identity primary key,
  subject text collate "C" not null,
  transmitters text[] not null,
  kind smallint not null,
  start_time timestamptz not null,
  end_time timestamptz not null,
  west double precision not null,
  south double precision not null,
  east double precision not null,
  north double precision not null,
  -- Indexed instead of end_time, which changes every second while the aircraft flies.
  end_hour timestamptz generated always as
    (date_bin('1 hour', end_time, timestamptz '2000-01-01 00:00Z')) stored
) with (fillfactor = 50);
create index on flight (subject, end_hour);
create index on flight (start_time, id);
create index on flight (end_hour);

-- Transmitters whose flights must be worked out again, because their owner has changed.
create table flight_refiling (
  transmitter text not null,
  subject text not null,
  since timestamptz not null
);

create function queue_refiling() returns trigger language plpgsql as $$
declare
  changed ownership := case when tg_op = 'DELETE' then old else new end;
  since timestamptz := least(lower(old.period), lower(new.period));
begin
  if tg_op = 'UPDATE' and lower(old.period) = lower(new.period) then
    since := least(upper(old.period), upper(new.period));
  end if;
  if since is not null then
    insert into flight_refiling values (changed.transmitter, 'aircraft:' || changed.aircraft_id, since);
  end if;
  return null;
end $$;
create trigger queue_refiling after insert or update or delete on ownership
  for each row execute function queue_refiling();
