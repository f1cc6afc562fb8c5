-- A flight takes its label from the time at which its first live track began. Both are null in rows
-- of earlier versions, and for a flight that was never live.
alter table fix add column opens_track boolean;
alter table flight add column track_start timestamptz;

-- When and where a station was running with a receiver open. systems is what those can hear.
create table station_watch (
  id bigint generated always as identity primary key,
  station text not null references station,
  since timestamptz not null,
  until timestamptz not null,
  lat double precision not null,
  lon double precision not null,
  systems text not null
) with (fillfactor = 50);
create index on station_watch (station, since);
