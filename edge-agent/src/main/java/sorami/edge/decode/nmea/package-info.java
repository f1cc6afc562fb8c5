/** NMEA 0183 from the station's own GNSS receiver. */
@NullMarked
package sorami.edge.decode.nmea;

import org.jspecify.annotations.NullMarked;
