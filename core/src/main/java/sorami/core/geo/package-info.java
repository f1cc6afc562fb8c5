/** Positions on the Earth. */
@NullMarked
package sorami.core.geo;

import org.jspecify.annotations.NullMarked;
