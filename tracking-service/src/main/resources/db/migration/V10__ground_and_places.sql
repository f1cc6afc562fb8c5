-- An area file has the same two tables, so a change to them is a new format of that file too.
create table tile_set (
  id text primary key,
  place bigint not null,
  kind text not null,
  name text not null,
  credit text not null,
  bounds text not null,
  min_zoom integer not null,
  max_zoom integer not null,
  cell_m double precision not null,
  origin text not null,
  boxes text not null,
  state text not null,
  wanted bigint not null,
  held bigint not null,
  absent bigint not null,
  bytes bigint not null
);

-- Empty data means that the server has no such tile.
create table tile (
  set_id text not null references tile_set on delete cascade,
  zoom integer not null,
  x integer not null,
  y integer not null,
  data bytea not null,
  primary key (set_id, zoom, x, y)
);
alter table tile alter column data set storage external;

-- A list never changes: its ID follows from its content. Everyone sees a shared one.
create table place_list (
  id uuid primary key,
  org text not null references organisation on delete cascade,
  shared boolean not null,
  name text not null,
  data bytea not null
);
