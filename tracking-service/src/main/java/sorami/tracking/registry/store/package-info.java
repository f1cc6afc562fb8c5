/** The registry in PostgreSQL: its entities, changes to them, and each replica's copy. */
@NullMarked
package sorami.tracking.registry.store;

import org.jspecify.annotations.NullMarked;
