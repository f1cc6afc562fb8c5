/** Reads a planned route from a QGroundControl plan, GeoJSON or KML. */
@NullMarked
package sorami.tracking.files.plannedroutes;

import org.jspecify.annotations.NullMarked;
