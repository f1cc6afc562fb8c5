/** What keeps the platform running, and says when it does not. */
@NullMarked
package sorami.tracking.operations;

import org.jspecify.annotations.NullMarked;
