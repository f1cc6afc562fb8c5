create extension if not exists btree_gist;

alter default privileges grant select, insert, update, delete on tables to "${service_role}";
alter default privileges grant usage on sequences to "${service_role}";

create table organisation (
  id text primary key,
  name text not null
);
insert into organisation values ('platform', 'Platform');

-- A site (a point) or a jurisdiction (polygons), as well-known text in longitude and latitude.
create table place (
  id uuid primary key,
  org text not null references organisation,
  type text not null check (type in ('SITE', 'JURISDICTION')),
  name text not null,
  wkt text not null,
  confirmed boolean not null
);

-- One organisation's holding of one airframe. A sold drone gets a new row, so that neither owner
-- sees the other's name for it, contact or flights.
create table aircraft (
  id uuid primary key,
  org text not null references organisation,
  name text not null,
  transmitters text[] not null,
  kind text,
  registration text,
  serial_number text,
  contact text,
  call_sign text,
  status text not null check (status in ('PENDING', 'CONFIRMED', 'REFUSED')),
  owned_since timestamptz not null,
  owned_until timestamptz check (owned_until >= owned_since)
);
create index on aircraft (org, id);

-- Derived from the confirmed aircraft, so that the database can hold periods apart.
create table ownership (
  transmitter text not null,
  aircraft_id uuid not null references aircraft on delete cascade,
  period tstzrange not null,
  primary key (aircraft_id, transmitter),
  exclude using gist (transmitter with =, period with &&)
);

create function derive_ownership() returns trigger language plpgsql as $$
begin
  delete from ownership
  where aircraft_id = new.id and (new.status <> 'CONFIRMED' or transmitter <> all (new.transmitters));
  if new.status = 'CONFIRMED' then
    insert into ownership
    select transmitter, new.id, tstzrange(new.owned_since, new.owned_until)
    from unnest(new.transmitters) transmitter
    on conflict (aircraft_id, transmitter) do update set period = excluded.period
    where ownership.period <> excluded.period;
  end if;
  return null;
end $$;
create trigger derive_ownership after insert or update on aircraft
  for each row execute function derive_ownership();

create table station (
  id text primary key,
  name text not null,
  lat double precision not null,
  lon double precision not null,
  antenna_height_m double precision not null,
  key_version integer not null,
  revoked_at timestamptz
);

-- Each replica keeps the registry in memory, and reloads it when this number has changed.
create table registry_version (version bigint not null);
insert into registry_version values (1);

create function raise_registry_version() returns trigger language plpgsql as $$
begin
  update registry_version set version = version + 1;
  return null;
end $$;
create trigger changed before insert or update or delete on organisation
  execute function raise_registry_version();
create trigger changed before insert or update or delete on place
  execute function raise_registry_version();
create trigger changed before insert or update or delete on aircraft
  execute function raise_registry_version();
create trigger changed before insert or update or delete on station
  execute function raise_registry_version();
