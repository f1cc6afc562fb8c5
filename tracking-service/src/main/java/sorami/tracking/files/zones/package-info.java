/** Reads zones from GeoJSON, KML, ED-269 and ED-318. */
@NullMarked
package sorami.tracking.files.zones;

import org.jspecify.annotations.NullMarked;
