-- The account's real name at the time. The hash does not cover it, so that it is worked out as before.
alter table audit add column real_name text;

alter table acknowledgement
  add column real_name text,
  add column note text;

-- Alerts that had cleared by then have been looked at, by an organisation's viewers with these roles.
-- The row with no organisation holds for all, so that an upgrade does not bring up the whole past.
create table alerts_seen (
  org text not null,
  roles text not null,
  until timestamptz not null,
  primary key (org, roles)
);
insert into alerts_seen values ('', '', now());

-- A null format is the signed JSON. dashboard is the address that a message links to.
alter table webhook
  add column format text,
  add column language text,
  add column dashboard text;

-- Each message to people moves spent_until on, and none is sent while that is too far ahead.
create table webhook_pace (
  webhook_id uuid primary key references webhook on delete cascade,
  spent_until timestamptz not null
);
