/** Where a station's bytes come from. */
@NullMarked
package sorami.edge.input;

import org.jspecify.annotations.NullMarked;
