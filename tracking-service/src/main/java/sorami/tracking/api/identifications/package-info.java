/** {@code /identifications}: how an authority names a drone, and how the owner comes to know. */
@NullMarked
package sorami.tracking.api.identifications;

import org.jspecify.annotations.NullMarked;
