/**
 * Fixes and flights in PostgreSQL, and how long they are kept. What it returns must pass the
 * visibility gate.
 */
@NullMarked
package sorami.tracking.records.history;

import org.jspecify.annotations.NullMarked;
