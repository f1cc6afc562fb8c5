/** Keeps receptions on disk until the broker has acknowledged them. */
@NullMarked
package sorami.edge.spool;

import org.jspecify.annotations.NullMarked;
