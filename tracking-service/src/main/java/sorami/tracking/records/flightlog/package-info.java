/** Take-offs and landings, and the owners' flight records that are made of them. */
@NullMarked
package sorami.tracking.records.flightlog;

import org.jspecify.annotations.NullMarked;
