/** Who is asking. */
@NullMarked
package sorami.tracking.access;

import org.jspecify.annotations.NullMarked;
