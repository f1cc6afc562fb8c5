-- These run in parallel with stations, and are null in rows of earlier versions. receipts has a digit
-- for each: the number of sorami.proto's Arrival, plus 4 if the station was out of range.
-- arrived_s is when each late one reached the server, and is null if none was late.
alter table fix
  add column receipts text,
  add column arrived_s bigint[];
create index on fix (time) where arrived_s is not null;

-- Null for a station of an earlier version, until its heartbeat shows whether it reports its place.
alter table station add column mobile boolean;

-- Where a mobile station has said that it was.
create table station_stay (
  station text not null references station,
  since timestamptz not null,
  until timestamptz not null,
  lat double precision not null,
  lon double precision not null,
  primary key (station, until)
);

-- Where a station was enrolled before it was enrolled elsewhere.
create table former_station_place (
  station text not null references station,
  until timestamptz not null,
  lat double precision not null,
  lon double precision not null
);

create function keep_station_place() returns trigger language plpgsql as $$
begin
  insert into former_station_place values (old.id, now(), old.lat, old.lon);
  return null;
end $$;
create trigger keep_place after update on station
  for each row when ((old.lat, old.lon) <> (new.lat, new.lon)) execute function keep_station_place();

-- It is applied as fixes are read, so deleting a row undoes it.
create table set_aside_period (
  id uuid primary key,
  station text not null references station,
  since timestamptz not null,
  until timestamptz not null,
  reason text
);
create trigger changed before insert or update or delete on set_aside_period
  execute function raise_registry_version();

-- An aircraft's name and contact as they were until an edit.
create table former_aircraft_entry (
  aircraft_id uuid not null references aircraft on delete cascade,
  until timestamptz not null,
  name text not null,
  contact text
);
create index on former_aircraft_entry (aircraft_id, until);

-- For retention. A route of an earlier version counts from the upgrade.
alter table planned_route add column set_at timestamptz not null default now();

-- Its ID is never given again, since tokens and others' zones may still name it.
create table erased_organisation (id text primary key);

-- When an erased aircraft had a transmitter. Its fixes are deleted in the background, and are not
-- stored again when Kafka or a station sends them once more. swept_at is null until they are gone.
create table erased_period (
  transmitter text not null,
  subject text not null,
  since timestamptz not null,
  until timestamptz not null,
  erased_at timestamptz not null,
  swept_at timestamptz
);
create index on erased_period (transmitter);
