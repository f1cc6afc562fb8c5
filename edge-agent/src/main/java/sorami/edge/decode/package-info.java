/** Turns receivers' output into receptions. Each format has a package of its own. */
@NullMarked
package sorami.edge.decode;

import org.jspecify.annotations.NullMarked;
