/** An aircraft, with its user fields and its planned route. */
@NullMarked
package sorami.tracking.registry.aircraft;

import org.jspecify.annotations.NullMarked;
