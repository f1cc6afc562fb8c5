/** How history packs consecutive fixes of one transmitter. docs/architecture.md has the format. */
@NullMarked
package sorami.core.stretch;

import org.jspecify.annotations.NullMarked;
