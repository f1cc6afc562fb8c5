-- Where a pilot was said to be: one station's last word in each ten seconds. time is that of the fix.
create table pilot_position (
  transmitter text collate "C" not null,
  slot bigint not null,
  station text not null,
  time timestamptz not null,
  lat double precision not null,
  lon double precision not null,
  primary key (transmitter, slot, station)
) with (fillfactor = 70);
create index on pilot_position (slot);

-- A case outlives the organisation that opened it, if it was referred. The place and time are a caller's.
create table case_file (
  id uuid primary key,
  reference text not null unique,
  org text not null,
  opened_at timestamptz not null,
  lat double precision,
  lon double precision,
  radius_m double precision,
  happened_at timestamptz
);

create table case_counter (
  org text not null references organisation on delete cascade,
  year integer not null,
  last integer not null,
  primary key (org, year)
);

-- The organisation that opened it, and each that it was referred to. In this table and the next two,
-- authority means that only a viewer with that role sees the row.
create table case_party (
  case_id uuid not null references case_file on delete cascade,
  org text not null references organisation on delete cascade,
  authority boolean not null,
  since timestamptz not null,
  accepted boolean not null default false,
  closed_at timestamptz,
  primary key (case_id, org)
);
create index on case_party (org);

create table case_note (
  id bigint generated always as identity primary key,
  case_id uuid not null references case_file on delete cascade,
  org text not null references organisation on delete cascade,
  authority boolean not null,
  user_name text not null,
  real_name text,
  time timestamptz not null,
  text text not null
);
create index on case_note (case_id);

-- Rows of flight come and go as fixes arrive, so a case names a flight by its transmitters and a time in it.
create table case_flight (
  id bigint generated always as identity primary key,
  case_id uuid not null references case_file on delete cascade,
  org text not null,
  authority boolean not null,
  transmitters text[] not null,
  since timestamptz not null,
  until timestamptz not null
);
create index on case_flight (case_id);

-- What an authority asked within a case. answer is the JSON that it was given. An identification has
-- its flight in transmitters, since and until; a watch has the same, and lasts until watch_until.
create table case_enquiry (
  id uuid primary key,
  case_id uuid not null references case_file on delete cascade,
  org text not null references organisation on delete cascade,
  kind text not null,
  user_name text not null,
  real_name text,
  time timestamptz not null,
  reason text not null,
  answer text not null,
  transmitters text[] not null,
  since timestamptz not null,
  until timestamptz not null,
  watch_until timestamptz
);
create index on case_enquiry (case_id);
create index on case_enquiry (watch_until) where watch_until is not null;

-- An alert to publish, and to repeat until its time is up. event is null once its clearing is published.
create table case_alert (
  id uuid primary key,
  case_id uuid not null references case_file on delete cascade,
  org text not null references organisation on delete cascade,
  event bytea,
  until timestamptz not null,
  published_at timestamptz
);
create index on case_alert (case_id);
create index on case_alert (published_at) where event is not null;

-- What open cases keep, and for whom.
create view case_hold as
  select p.org, p.authority or f.authority authority, f.transmitters, f.since, f.until
  from case_party p join case_file c on c.id = p.case_id
    join case_flight f on f.case_id = c.id and f.org in (p.org, c.org)
  where p.closed_at is null;

-- Retention has spared it for a case.
alter table flight add column held boolean not null default false;
create index on flight (id) where held;
