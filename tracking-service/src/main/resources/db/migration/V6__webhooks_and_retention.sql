-- A webhook sees what its maker saw, so it goes when that account changes.
create table webhook (
  id uuid primary key,
  org text not null references organisation,
  url text not null,
  user_id text not null,
  user_name text not null,
  roles text[] not null,
  created_at timestamptz not null
);
create trigger changed before insert or update or delete on webhook
  execute function raise_registry_version();

-- due_at is null once it is delivered or given up. The row stays, so that a repeat is not sent.
create table webhook_delivery (
  webhook_id uuid not null references webhook on delete cascade,
  alert_id uuid not null,
  cleared boolean not null,
  event bytea not null,
  attempts integer not null default 0,
  due_at timestamptz,
  outcome text,
  updated_at timestamptz not null,
  primary key (webhook_id, alert_id, cleared)
);
create index on webhook_delivery (due_at) where due_at is not null;

-- Emptying a whole month is instant, where deleting its rows is not.
create function empty_fix_partitions(before timestamptz) returns void
language plpgsql security definer set search_path from current set timezone = 'UTC' as $$
declare
  name text;
begin
  for name in select inhrelid::regclass::text from pg_inherits where inhparent = 'fix'::regclass loop
    if to_timestamp(right(name, 7), 'YYYY_MM') + interval '1 month' <= before and pg_relation_size(name) > 0 then
      execute format('truncate %s', name);
    end if;
  end loop;
end $$;
