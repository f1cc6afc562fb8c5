-- Which rows each of the last versions of the registry changed, so that a replica reads only those.
-- A row with no table holds the version's stamp. A replica that does not find its own reads all.
create table registry_change (
    version    bigint not null,
    table_name text,
    row_id     text not null
);
create index on registry_change (version);
insert into registry_change select version, null, stamp from registry_version;

create or replace function raise_registry_version() returns trigger language plpgsql as $$
declare
    raised registry_version;
begin
    update registry_version set version = version + 1, stamp = gen_random_uuid() returning * into raised;
    insert into registry_change values (raised.version, null, raised.stamp);
    if raised.version % 100 = 0 then
        delete from registry_change where version < raised.version - 1000;
    end if;
    return null;
end $$;

-- Its argument names the table's key.
create function log_registry_change() returns trigger language plpgsql as $$
begin
    insert into registry_change
    select distinct version, tg_table_name, id
    from registry_version, unnest(array[to_jsonb(old) ->> tg_argv[0], to_jsonb(new) ->> tg_argv[0]]) id
    where id is not null;
    return null;
end $$;

create trigger changed before insert or update or delete on erased_organisation execute function raise_registry_version();

do $$
declare
    name text;
begin
    foreach name in array array['organisation', 'erased_organisation', 'place', 'aircraft', 'station', 'set_aside_period',
                                'access_grant', 'planned_route', 'zone', 'webhook', 'ended_login', 'preference'] loop
        execute format('create trigger logged after insert or update or delete on %I for each row execute function log_registry_change(%L)',
                       name, case name when 'planned_route' then 'aircraft_id' when 'preference' then 'name' else 'id' end);
    end loop;
end $$;
