-- The account's real name at the time. The hash does not cover it, so that it is worked out as before.
alter table audit add column real_name text;
