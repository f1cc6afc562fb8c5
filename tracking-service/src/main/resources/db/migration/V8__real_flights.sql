-- A fix's time has been corrected by clock_offset_s, which is how far its transmitter's clock was ahead.
alter table fix
  add column clock_offset_s integer,
  add column height_above_takeoff_m real,
  add column height_above_ground_m real,
  add column emergency boolean;

alter table aircraft add column formation text;

-- A caution that becomes a warning is delivered once more.
alter table webhook_delivery
  add column escalated boolean not null default false,
  drop constraint webhook_delivery_pkey,
  add primary key (webhook_id, alert_id, cleared, escalated);
