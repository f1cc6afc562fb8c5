#!/bin/sh
# Writes the zipped Shapefiles in this folder, with GDAL, from one square with a hole.
set -eu
cd "$(dirname "$0")"
work=$(mktemp -d)
cat >"$work/square.geojson" <<JSON
{"type": "Feature", "properties": {"名称": "髙平地区", "ceilingM": 150, "until": "2027-03-01"}, "geometry": {"type": "Polygon", "coordinates": [
  [[140.9, 37.6], [140.91, 37.6], [140.91, 37.61], [140.9, 37.61], [140.9, 37.6]],
  [[140.904, 37.604], [140.904, 37.606], [140.906, 37.606], [140.906, 37.604], [140.904, 37.604]]]}}
JSON
for system in wgs84:4326 jgd2000:4612 jgd2011:6668 plane9:6677 utm54:32654 tokyo:4301; do
  name=${system%:*}
  ogr2ogr -t_srs "EPSG:${system#*:}" -lco ENCODING=CP932 -nln "$name" "$work/$name.shp.zip" "$work/square.geojson"
  mv "$work/$name.shp.zip" "$name.zip"
done
rm -r "$work"
