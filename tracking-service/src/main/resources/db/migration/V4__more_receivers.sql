-- datum is the number of sorami.proto's Datum. broadcast_name is a call sign, or the registration
-- mark that Japan's Remote ID sends.
alter table fix
  add column datum smallint not null default 0,
  add column on_ground boolean,
  add column battery_percent smallint,
  add column broadcast_name text;

create table sole_fixes (
  station text primary key,
  fixes bigint not null
);
insert into sole_fixes select stations[1], count(*) from fix where cardinality(stations) = 1 group by 1;
