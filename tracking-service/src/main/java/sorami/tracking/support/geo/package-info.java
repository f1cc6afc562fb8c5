/** Boxes, areas and tiles on the map, in degrees of longitude and latitude. */
@NullMarked
package sorami.tracking.support.geo;

import org.jspecify.annotations.NullMarked;
