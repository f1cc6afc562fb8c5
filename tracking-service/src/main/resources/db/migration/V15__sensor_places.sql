-- The places that an admin has confirmed for a station's sensors, as JSON: {"id": [lat, lon]}.
alter table station add column sensor_places text;
