/**
 * Organisations, their places and their aircraft: the entities, and the copy that each replica
 * keeps.
 */
@NullMarked
package sorami.tracking.registry;

import org.jspecify.annotations.NullMarked;
