-- Its take-offs and landings, as it now stands, are in log_entry.
alter table flight add column logged boolean not null default false;
create index on flight (subject) where not logged;

-- What an owner says of an aircraft. It had flown total_minutes by total_at, or with none before its first entry.
create table log_book (
  aircraft_id uuid primary key references aircraft on delete cascade,
  total_minutes integer not null,
  total_at timestamptz,
  model text,
  maker text,
  type_certificate text,
  airworthiness text
);

-- The law wants these kept, so retention leaves them. The heard_ columns are null for a flight that
-- the owner added; the rest are the owner's. remarks is JSON, and null until the owner has touched the entry.
create table log_entry (
  id uuid primary key,
  aircraft_id uuid not null references aircraft on delete cascade,
  heard_from timestamptz,
  heard_from_lat double precision,
  heard_from_lon double precision,
  heard_take_off boolean,
  heard_to timestamptz,
  heard_to_lat double precision,
  heard_to_lon double precision,
  heard_landing boolean,
  take_off timestamptz,
  landing timestamptz,
  omitted boolean not null default false,
  remarks text
);
create index on log_entry (aircraft_id, heard_to);
