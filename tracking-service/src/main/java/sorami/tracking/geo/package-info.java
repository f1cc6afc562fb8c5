/** Boxes and areas on the map, in degrees of longitude and latitude. */
@NullMarked
package sorami.tracking.geo;

import org.jspecify.annotations.NullMarked;
