/** The rules for registering an aircraft: a transmitter has one owner at a time. */
@NullMarked
package sorami.tracking.registry.claims;

import org.jspecify.annotations.NullMarked;
