-- rejected is fusion's reason for not believing a fix. take_off starts a new flight after a landing.
alter table fix
  add column rejected text,
  add column take_off boolean not null default false;
alter table flight add column take_off boolean not null default false;

-- A JSON list of the named fields in the 19 user bits.
alter table aircraft add column user_fields text;

create table planned_route (
  aircraft_id uuid primary key references aircraft on delete cascade,
  corridor_m double precision not null,
  wkt text not null
);

-- definition is the JSON that POST /zones takes.
create table zone (
  id uuid primary key,
  org text not null references organisation,
  definition text not null
);

create trigger changed before insert or update or delete on planned_route
  execute function raise_registry_version();
create trigger changed before insert or update or delete on zone
  execute function raise_registry_version();

-- event is sorami.proto's Alert; the other columns are for finding it.
create table alert (
  id uuid primary key,
  subjects text[] not null,
  lat double precision not null,
  lon double precision not null,
  raised_at timestamptz not null,
  updated_at timestamptz not null,
  cleared_at timestamptz,
  event bytea not null
);
create index on alert (raised_at, id);

create table acknowledgement (
  alert_id uuid not null,
  org text not null,
  user_name text not null,
  time timestamptz not null,
  primary key (alert_id, org)
);
