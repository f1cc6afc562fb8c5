-- A revoked grant is deleted; the audit log remembers it. No aircraft_ids means all aircraft.
create table access_grant (
  id uuid primary key,
  from_org text not null references organisation,
  to_org text not null references organisation,
  identity boolean not null,
  routes boolean not null,
  aircraft_ids text[],
  valid_from timestamptz not null,
  valid_until timestamptz not null
);

-- Tokens of this session or user are void if they were issued up to this time.
create table ended_login (
  id text primary key,
  ended_at timestamptz not null
);

-- What an admin can set while the platform runs. Each value is JSON.
create table preference (
  name text primary key,
  value text not null
);

create trigger changed before insert or update or delete on access_grant
  execute function raise_registry_version();
create trigger changed before insert or update or delete on ended_login
  execute function raise_registry_version();
create trigger changed before insert or update or delete on preference
  execute function raise_registry_version();

create table audit (
  seq bigint primary key,
  time timestamptz not null,
  user_name text not null,
  org text not null,
  action text not null,
  subject text not null,
  reason text,
  hash bytea not null
);

-- The database numbers, dates and chains each entry, whatever the writer claims.
-- docs/audit.md defines the hash; `sorami audit verify` works it out independently.
create function chain_audit() returns trigger language plpgsql set search_path from current as $$
declare
  previous audit;
  field text;
  message bytea;
begin
  perform pg_advisory_xact_lock(hashtext('audit'));
  select * into previous from audit order by seq desc limit 1;
  new.seq := coalesce(previous.seq, 0) + 1;
  new.time := date_trunc('milliseconds', clock_timestamp());
  message := coalesce(previous.hash, '');
  foreach field in array array[new.seq::text, (extract(epoch from new.time) * 1000)::bigint::text,
    new.user_name, new.org, new.action, new.subject, coalesce(new.reason, '')]
  loop
    message := message || int4send(octet_length(convert_to(field, 'UTF8'))) || convert_to(field, 'UTF8');
  end loop;
  new.hash := sha256(message);
  return new;
end $$;
create trigger chain before insert on audit for each row execute function chain_audit();

-- What an owner is told, once the delay has passed. It holds neither the officer nor the reason.
create table identification (
  id uuid primary key,
  time timestamptz not null,
  by_org text not null,
  aircraft_id uuid not null,
  flight_time timestamptz not null
);
create index on identification (aircraft_id);

create function refuse_change() returns trigger language plpgsql as $$
begin
  raise exception '% is append-only', tg_table_name using errcode = 'insufficient_privilege';
end $$;
create trigger append_only before update or delete or truncate on audit
  execute function refuse_change();
create trigger append_only before update or delete or truncate on identification
  execute function refuse_change();
revoke update, delete on audit, identification from "${service_role}";
