/** A zone: its volumes and periods, the rules for a new one, and its stored form. */
@NullMarked
package sorami.tracking.registry.zones;

import org.jspecify.annotations.NullMarked;
