/** The map and terrain tiles that this installation keeps. */
@NullMarked
package sorami.tracking.registry.tiles;

import org.jspecify.annotations.NullMarked;
