/** Where a tile lies, and how one is got from a folder or a server. */
@NullMarked
package sorami.maps.tiles;

import org.jspecify.annotations.NullMarked;
