/**
 * Fixes and flights in PostgreSQL. What it returns is internal, and must pass the visibility gate.
 */
@NullMarked
package sorami.tracking.history;

import org.jspecify.annotations.NullMarked;
