/** The routes for zones, and the file formats that they are imported from. */
@NullMarked
package sorami.tracking.zones;

import org.jspecify.annotations.NullMarked;
