#!/bin/sh
# Writes these files with GDAL: 40 × 20 cells of 0.001° from 140 E 37.02 N. A cell is
# 3 × column + 50 × row - 20 metres high, and the first is a void.
set -eu
cd "$(dirname "$0")"
awk 'BEGIN {
  print "ncols 40\nnrows 20\nxllcorner 140\nyllcorner 37\ncellsize 0.001\nNODATA_value -9999"
  for (row = 0; row < 20; row++) for (column = 0; column < 40; column++)
    printf "%d%s", row + column ? 3 * column + 50 * row - 20 : -9999, column == 39 ? "\n" : " "
}' >slope.asc
write() {
  name=$1
  shift
  gdal_translate -q -a_srs EPSG:6668 "$@" slope.asc "$name.tif"
}
tiled='-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16'
write plain -ot Int16
write lzw-predictor -ot Int16 -co COMPRESS=LZW -co PREDICTOR=2
write tiled -ot Int32 -co COMPRESS=DEFLATE -co PREDICTOR=2 $tiled
write big-endian -ot Int16 -co COMPRESS=PACKBITS -co ENDIANNESS=BIG
write big-endian-predictor -ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG
write float-differences -ot Float32 -co COMPRESS=LZW -co PREDICTOR=2
write double-predictor -ot Float64 -co COMPRESS=LZW -co PREDICTOR=3
write float-predictor -ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 $tiled
write double -ot Float64 -co COMPRESS=DEFLATE
write bigtiff -ot Int16 -co BIGTIFF=YES
write decimetres -ot UInt16 -co COMPRESS=LZW -co PREDICTOR=2 -scale 0 1 1000 1010 -a_scale 0.1 -a_offset -100 -a_nodata 0
write feet -ot Float32 -scale 0 0.3048 0 1 -co COMPRESS=DEFLATE -a_srs EPSG:4326+8228
write zstd -ot Int16 -co COMPRESS=ZSTD
rm slope.asc
