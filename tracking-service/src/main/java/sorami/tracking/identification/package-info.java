/** How an authority names a drone, and how the owner comes to know. */
@NullMarked
package sorami.tracking.identification;

import org.jspecify.annotations.NullMarked;
