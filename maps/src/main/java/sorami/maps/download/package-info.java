/** Fetches an area's tiles from GSI once, without weighing on its server. */
@NullMarked
package sorami.maps.download;

import org.jspecify.annotations.NullMarked;
