/**
 * The one gate: whatever leaves the server about an aircraft is built here, from a viewer and an
 * internal value.
 */
@NullMarked
package sorami.tracking.visibility;

import org.jspecify.annotations.NullMarked;
